import type { Limits } from '../../base/limits';
import { FileFault } from '../fault';
import { fileTooLarge } from '../limit-faults';

export interface Chunk {
  readonly bytes: Uint8Array;
  /** How much of the file has been read. It passes 1 where a gzip file understates its size. */
  readonly fraction: number;
}

// Slices start small, because finding the layout needs only the first of them.
const FIRST_SLICE = 2 ** 17;
const LARGEST_SLICE = 2 ** 21;
// Gzip expands up to a thousandfold, and a browser expands a whole slice at once.
const LARGEST_GZIP_SLICE = 2 ** 15;

async function readSlice(blob: Blob, start: number, end: number): Promise<Uint8Array<ArrayBuffer>> {
  try {
    return new Uint8Array(await blob.slice(start, end).arrayBuffer());
  } catch {
    throw new FileFault('It is a folder, or was moved or changed. Open the file again.');
  }
}

async function* slices(blob: Blob, largest: number): AsyncGenerator<Uint8Array<ArrayBuffer>> {
  let size = Math.min(FIRST_SLICE, largest);
  let ahead = readSlice(blob, 0, size);
  for (let end = size; end < blob.size; end += size) {
    const bytes = await ahead;
    size = Math.min(2 * size, largest);
    // The disk works on the next slice while this one is parsed.
    ahead = readSlice(blob, end, end + size);
    ahead.catch(() => undefined);
    yield bytes;
  }
  yield await ahead;
}

async function* gunzip(blob: Blob): AsyncGenerator<Uint8Array> {
  const input = slices(blob, LARGEST_GZIP_SLICE);
  const compressed = new ReadableStream<BufferSource>({
    async pull(controller): Promise<void> {
      const next = await input.next();
      if (next.done) controller.close();
      else controller.enqueue(next.value);
    },
  });
  const reader = compressed.pipeThrough(new DecompressionStream('gzip')).getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } catch (error) {
    if (error instanceof FileFault) throw error;
    throw new FileFault(
      'Its gzip data is damaged or cut short. Copy it again, or unpack it first.',
    );
  } finally {
    await reader.cancel().catch(() => undefined);
  }
}

/** The size that a gzip file's last four bytes claim, or null for any other file. */
async function claimedGzipSize(blob: Blob): Promise<number | null> {
  const [first, second] = await readSlice(blob, 0, 2);
  if (first !== 0x1f || second !== 0x8b || blob.size < 4) return null;
  const trailer = await readSlice(blob, blob.size - 4, blob.size);
  return new DataView(trailer.buffer).getUint32(0, true);
}

/** A file's bytes, unpacked if need be, in chunks of at most `chunkBytes`. */
export async function* readChunks(
  blob: Blob,
  limits: Limits,
  chunkBytes: number,
): AsyncGenerator<Chunk> {
  const gzipSize = await claimedGzipSize(blob);
  if (gzipSize === null && blob.size > limits.fileBytes) throw fileTooLarge(limits);
  const size = gzipSize ?? blob.size;
  let done = 0;
  for await (const slice of gzipSize === null ? slices(blob, LARGEST_SLICE) : gunzip(blob)) {
    if (done + slice.length > limits.fileBytes) throw fileTooLarge(limits);
    for (let at = 0; at < slice.length; at += chunkBytes) {
      const bytes = slice.subarray(at, at + chunkBytes);
      done += bytes.length;
      yield { bytes, fraction: done / size };
    }
  }
}
