import type { Bytes } from '../../base/bytes';
import { FileFault } from '../terms/fault';

export interface Chunk {
  readonly bytes: Uint8Array<ArrayBuffer>;
  /** How much of the file has been read. It passes 1 where a gzip file understates its size. */
  readonly fraction: number;
}

// Slices start small, because finding the layout needs only the first of them.
const FIRST_SLICE = 2 ** 17;
const LARGEST_SLICE = 2 ** 21;

export async function readSlice(
  blob: Bytes,
  start: number,
  end: number,
  spare?: ArrayBuffer,
): Promise<Uint8Array<ArrayBuffer>> {
  try {
    return new Uint8Array(await blob.slice(start, end).arrayBuffer(spare));
  } catch {
    throw new FileFault('It is a folder, or was moved or changed. Open the file again.');
  }
}

/** Each slice is valid only until the next is asked for. */
export async function* slices(blob: Bytes): AsyncGenerator<Chunk> {
  let size = FIRST_SLICE;
  let ahead = readSlice(blob, 0, size);
  let spare: ArrayBuffer | undefined;
  for (let end = size; end < blob.size; end += size) {
    const bytes = await ahead;
    size = Math.min(2 * size, LARGEST_SLICE);
    // The disk works on the next slice while this one is parsed.
    ahead = readSlice(blob, end, end + size, spare);
    ahead.catch(() => undefined);
    spare = bytes.buffer;
    yield { bytes, fraction: end / blob.size };
  }
  yield { bytes: await ahead, fraction: 1 };
}
