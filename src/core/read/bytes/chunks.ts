import type { Bytes } from '../../base/bytes';
import type { Limits } from '../../base/limits';
import { fileTooLarge, gzipTooLarge } from '../terms/limit-faults';
import { claimedGzipSize, GREATEST_EXPANSION, gunzip } from './gzip';
import { slices, type Chunk } from './slices';

/** A file's bytes, unpacked if need be, in chunks of at most `chunkBytes`. */
export async function* readChunks(
  blob: Bytes,
  limits: Limits,
  chunkBytes: number,
): AsyncGenerator<Chunk> {
  const gzipSize = await claimedGzipSize(blob);
  const size = gzipSize ?? blob.size;
  // A gzip file that is cut short ends in any four bytes, so an impossible claim is no claim.
  if (size > limits.fileBytes && size <= GREATEST_EXPANSION * blob.size) {
    throw gzipSize === null ? fileTooLarge(limits) : gzipTooLarge(limits);
  }
  let done = 0;
  for await (const { bytes: slice } of gzipSize === null ? slices(blob) : gunzip(blob)) {
    if (done + slice.length > limits.fileBytes) throw fileTooLarge(limits);
    for (let at = 0; at < slice.length; at += chunkBytes) {
      const bytes = slice.subarray(at, at + chunkBytes);
      done += bytes.length;
      yield { bytes, fraction: done / size };
    }
  }
}

/** Refuses a gzip file that understates its size, far sooner than parsing it would. */
export async function checkUnpackedSize(
  blob: Bytes,
  limits: Limits,
  pause: () => Promise<void>,
): Promise<void> {
  if (GREATEST_EXPANSION * blob.size <= limits.fileBytes) return;
  if ((await claimedGzipSize(blob)) === null) return;
  let size = 0;
  for await (const { bytes } of gunzip(blob)) {
    size += bytes.length;
    if (size > limits.fileBytes) throw fileTooLarge(limits);
    await pause();
  }
}
