import type { Bytes } from '../../base/bytes';
import type { Limits } from '../../base/limits';
import { lineTooLong } from '../terms/limit-faults';
import { CR, isLineEnd, LF } from './ascii';
import { readChunks } from './chunks';
import type { Encoding } from './encoding';
import type { Chunk } from './slices';

export interface Source {
  readonly blob: Bytes;
  readonly encoding: Encoding;
  readonly limits: Limits;
  readonly chunkBytes: number;
}

async function* transcode(chunks: AsyncIterable<Chunk>, from: Encoding): AsyncGenerator<Chunk> {
  const decoder = new TextDecoder(from);
  const encoder = new TextEncoder();
  for await (const { bytes, fraction } of chunks) {
    yield { bytes: encoder.encode(decoder.decode(bytes, { stream: true })), fraction };
  }
}

/**
 * The file as UTF-8, in blocks of whole lines that each end with a line end. The blocks share
 * one buffer, so each is valid only until the next is asked for. A block may be empty.
 */
export async function* readBlocks(source: Source): AsyncGenerator<Chunk> {
  const { blob, encoding, limits } = source;
  // No line within a chunk can then pass the limit, only one that runs across chunks.
  const chunks = readChunks(blob, limits, Math.min(source.chunkBytes, limits.lineBytes));
  let buffer = new Uint8Array(0);
  let held = 0;
  let endedWithCr = false;

  for await (const chunk of encoding === 'utf-8' ? chunks : transcode(chunks, encoding)) {
    if (chunk.bytes.length === 0) continue;
    const bytes: Uint8Array = chunk.bytes.subarray(endedWithCr && chunk.bytes[0] === LF ? 1 : 0);
    endedWithCr = bytes.at(-1) === CR;

    const firstEnd = bytes.findIndex(isLineEnd);
    if (held + (firstEnd < 0 ? bytes.length : firstEnd) > limits.lineBytes) {
      throw lineTooLong(limits);
    }
    const total = held + bytes.length;
    if (total >= buffer.length) {
      const larger = new Uint8Array(2 * total + 1);
      larger.set(buffer.subarray(0, held));
      buffer = larger;
    }
    buffer.set(bytes, held);

    const whole = firstEnd < 0 ? 0 : held + bytes.findLastIndex(isLineEnd) + 1;
    yield { bytes: buffer.subarray(0, whole), fraction: chunk.fraction };
    if (whole > 0) buffer.copyWithin(0, whole, total);
    held = total - whole;
  }

  if (held === 0) return;
  buffer[held] = LF;
  yield { bytes: buffer.subarray(0, held + 1), fraction: 1 };
}
