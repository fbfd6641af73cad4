import type { Bytes } from '../../base/bytes';
import { FileFault } from '../terms/fault';
import { readSlice, type Chunk } from './slices';
import { chunksOf } from './streams';

/** The most that deflate can expand. */
export const GREATEST_EXPANSION = 1032;
/** Small, because a browser expands a whole slice at once. */
const SLICE_BYTES = 2 ** 15;
const HEADER_BYTES = 10;
const FIRST_BYTE = 0x1f;
/** An empty member ends with this many. */
const MOST_OWN_ZEROS = 9;

/**
 * Where the next member's header starts, or -1. Packed data looks like one about once in 200 GB,
 * and the member that is cut there fails its checksum, so a false match cannot be misread.
 */
function findHeader(bytes: Uint8Array, from: number): number {
  for (let at = bytes.indexOf(FIRST_BYTE, from); at >= 0; at = bytes.indexOf(FIRST_BYTE, at + 1)) {
    if (bytes[at + 1] !== 0x8b) continue;
    const [, , method, flags, , , , , level, system] = bytes.subarray(at, at + HEADER_BYTES);
    const isKnownSystem = system < 20 || system === 255;
    if (method === 8 && flags < 32 && [0, 2, 4].includes(level) && isKnownSystem) return at;
  }
  return -1;
}

/** The packed bytes from the cursor to the end of its member. The cursor follows them. */
function packedMember(blob: Bytes, cursor: { at: number }): ReadableStream<BufferSource> {
  const start = cursor.at;
  return new ReadableStream({
    async pull(controller): Promise<void> {
      const bytes = await readSlice(blob, cursor.at, cursor.at + SLICE_BYTES + HEADER_BYTES);
      const header = findHeader(bytes, cursor.at === start ? 1 : 0);
      const own = bytes.subarray(0, header < 0 ? SLICE_BYTES : header);
      cursor.at += own.length;
      controller.enqueue(own);
      if (header >= 0 || cursor.at >= blob.size) controller.close();
    },
  });
}

/** Gzip files that were joined are members of one. A browser unpacks only one member a stream. */
async function* unpackMembers(blob: Bytes): AsyncGenerator<Chunk> {
  const cursor = { at: 0 };
  while (cursor.at < blob.size) {
    const member = packedMember(blob, cursor).pipeThrough(new DecompressionStream('gzip'));
    for await (const bytes of chunksOf(member)) yield { bytes, fraction: cursor.at / blob.size };
  }
}

/** Where the data may end, if zeros pad it. Its own last bytes can be zeros too. */
async function* possibleEnds(blob: Bytes): AsyncGenerator<number> {
  yield blob.size;
  let last = -1;
  for (let end = blob.size; end > 0 && last < 0; end -= SLICE_BYTES) {
    const start = Math.max(0, end - SLICE_BYTES);
    const found = (await readSlice(blob, start, end)).findLastIndex(Boolean);
    if (found >= 0) last = start + found;
  }
  for (let end = last + 1; end < blob.size && end <= last + 1 + MOST_OWN_ZEROS; end++) yield end;
}

/** A browser calls any byte after the data damage, so each possible end is tried in turn. */
export async function* gunzip(blob: Bytes): AsyncGenerator<Chunk> {
  let given = 0;
  for await (const end of possibleEnds(blob)) {
    let unpacked = 0;
    try {
      for await (const { bytes, fraction } of unpackMembers(blob.slice(0, end))) {
        const fresh = bytes.subarray(Math.max(0, given - unpacked));
        unpacked += bytes.length;
        given += fresh.length;
        yield { bytes: fresh, fraction };
      }
      if (end > HEADER_BYTES) return;
    } catch (error) {
      if (error instanceof FileFault) throw error;
    }
  }
  throw new FileFault('Its gzip data is damaged or cut short. Copy it again, or unpack it first.');
}

/** The size that a gzip file's last four bytes claim, or null for any other file. */
export async function claimedGzipSize(blob: Bytes): Promise<number | null> {
  const [first, second] = await readSlice(blob, 0, 2);
  if (first !== FIRST_BYTE || second !== 0x8b || blob.size < 4) return null;
  const trailer = await readSlice(blob, blob.size - 4, blob.size);
  return new DataView(trailer.buffer).getUint32(0, true);
}
