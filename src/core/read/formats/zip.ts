import { guessEncodings } from '../bytes/encoding';
import { readSlice, type Chunk } from '../bytes/slices';
import { chunksOf, streamOf } from '../bytes/streams';
import { FileFault } from '../terms/fault';
import { quoted } from '../terms/wording';
import type { Opening } from './part';

/** A file in a zip, as its directory describes it. */
export interface ZipEntry {
  readonly path: string;
  readonly zip: Blob;
  readonly isEncrypted: boolean;
  readonly method: number;
  readonly checksum: number;
  readonly size: number;
  readonly packedSize: number;
  readonly offset: number;
}

const END_MARK = 0x06054b50;
const END_64_LOCATOR_MARK = 0x07064b50;
const ENTRY_MARK = 0x02014b50;
const END_BYTES = 22;
const LOCATOR_BYTES = 20;
const ENTRY_BYTES = 46;
const LONGEST_COMMENT = 0xffff;
const LONGEST_DIRECTORY = 2 ** 24;
/** Stands for a number that needs 64 bits, and is given among the entry's extra fields. */
const SEE_EXTRA = 0xffffffff;
const STORED = 0;
const DEFLATED = 8;
const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, DEFLATED, 0, 0, 0, 0, 0, 0, 255);
const STORED_BLOCK_BYTES = 0xffff;
/** Small, because a browser expands a whole slice at once. */
const SLICE_BYTES = 2 ** 15;

export function damagedZip(): FileFault {
  return new FileFault('It is damaged or cut short. Copy it again, or save it anew.');
}

async function viewOf(blob: Blob, start: number, length: number): Promise<DataView> {
  return new DataView((await readSlice(blob, start, start + length)).buffer);
}

function uint64(view: DataView, at: number): number {
  return Number(view.getBigUint64(at, true));
}

async function readDirectory(zip: Blob): Promise<DataView> {
  const tailBytes = Math.min(zip.size, LOCATOR_BYTES + END_BYTES + LONGEST_COMMENT);
  const tail = await viewOf(zip, zip.size - tailBytes, tailBytes);
  let end = tailBytes - END_BYTES;
  while (tail.getUint32(end, true) !== END_MARK) end--;
  let [length, start] = [tail.getUint32(end + 12, true), tail.getUint32(end + 16, true)];
  if (end >= LOCATOR_BYTES && tail.getUint32(end - LOCATOR_BYTES, true) === END_64_LOCATOR_MARK) {
    const end64 = await viewOf(zip, uint64(tail, end - 12), 56);
    [length, start] = [uint64(end64, 40), uint64(end64, 48)];
  }
  if (length > LONGEST_DIRECTORY || start + length > zip.size) throw damagedZip();
  return viewOf(zip, start, length);
}

/** The size, the packed size and the offset. */
function extentOf(directory: DataView, entry: number, extra: number): number[] {
  const numbers = [24, 20, 42].map((field) => directory.getUint32(entry + field, true));
  if (!numbers.includes(SEE_EXTRA)) return numbers;
  let at = extra;
  while (directory.getUint16(at, true) !== 1) at += 4 + directory.getUint16(at + 2, true);
  at -= 4;
  return numbers.map((number) => (number === SEE_EXTRA ? uint64(directory, (at += 8)) : number));
}

function entriesOf(directory: DataView, zip: Blob): ZipEntry[] {
  const entries: ZipEntry[] = [];
  for (let at = 0; at < directory.byteLength;) {
    if (directory.getUint32(at, true) !== ENTRY_MARK) throw damagedZip();
    const short = (field: number): number => directory.getUint16(at + field, true);
    const name = new Uint8Array(directory.buffer, at + ENTRY_BYTES, short(28));
    const [size, packedSize, offset] = extentOf(directory, at, at + ENTRY_BYTES + name.length);
    entries.push({
      path: new TextDecoder(guessEncodings(name)[0]).decode(name).replaceAll('\\', '/'),
      isEncrypted: (short(8) & 1) === 1,
      method: short(10),
      checksum: directory.getUint32(at + 16, true),
      ...{ zip, size, packedSize, offset },
    });
    at += ENTRY_BYTES + name.length + short(30) + short(32);
  }
  return entries.filter(({ path }) => !path.endsWith('/'));
}

/** Reads only the directory at the end of the file. */
export async function listZip(zip: Blob): Promise<ZipEntry[]> {
  try {
    return entriesOf(await readDirectory(zip), zip);
  } catch (error) {
    throw error instanceof RangeError ? damagedZip() : error;
  }
}

/** Bytes as deflate's blocks without compression. */
function storedBlocks(data: Blob): BlobPart[] {
  const parts: BlobPart[] = [];
  for (let at = 0; at <= data.size; at += STORED_BLOCK_BYTES) {
    const block = data.slice(at, at + STORED_BLOCK_BYTES);
    const [low, high] = [block.size & 0xff, block.size >> 8];
    const isLast = block.size < STORED_BLOCK_BYTES;
    parts.push(Uint8Array.of(Number(isLast), low, high, ~low, ~high), block);
  }
  return parts;
}

/** In a gzip frame, the platform's own code unpacks the entry and verifies its checksum. */
async function asGzip({
  zip,
  offset,
  packedSize,
  size,
  checksum,
  method,
}: ZipEntry): Promise<Blob> {
  const header = await viewOf(zip, offset, 30);
  const start = offset + 30 + header.getUint16(26, true) + header.getUint16(28, true);
  const data = zip.slice(start, start + packedSize);
  const trailer = new DataView(new ArrayBuffer(8));
  trailer.setUint32(0, checksum, true);
  trailer.setUint32(4, size, true);
  return new Blob([GZIP_HEADER, ...(method === STORED ? storedBlocks(data) : [data]), trailer]);
}

async function* unpack(entry: ZipEntry): AsyncGenerator<Uint8Array<ArrayBuffer>> {
  try {
    const packed = streamOf(await asGzip(entry), SLICE_BYTES);
    yield* chunksOf(packed.pipeThrough(new DecompressionStream('gzip')));
  } catch (error) {
    throw error instanceof FileFault ? error : damagedZip();
  }
}

/** Refuses what cannot be unpacked, or would pass a limit, before any of it is. */
export function claimEntries(entries: readonly ZipEntry[], { claim }: Opening): void {
  for (const { isEncrypted, method, path, size } of entries) {
    if (isEncrypted) {
      throw new FileFault('It is encrypted. Unpack it with its password, and open the files.');
    }
    if (method !== STORED && method !== DEFLATED) {
      throw new FileFault(
        `${quoted(path)} in it is packed by another method than deflate. Unpack it first.`,
      );
    }
    claim(size);
  }
}

/** The bytes of a claimed entry. It never gives more than the directory states. */
export async function* unzip(entry: ZipEntry): AsyncGenerator<Chunk> {
  let size = 0;
  for await (const bytes of unpack(entry)) {
    size += bytes.length;
    if (size > entry.size) throw damagedZip();
    yield { bytes, fraction: size / entry.size };
  }
}
