import { BlobWriter } from '../../core/read/bytes/blob-writer';
import { gunzip } from '../../core/read/bytes/gzip';
import { chunksOf, streamOf } from '../../core/read/bytes/streams';

/** Input goes in by slices, each read in a task of its own, so that the page stays responsive. */
const SLICE_TO_COMPRESS = 128 * 1024;

export interface GzipOptions {
  /** The work stops, with null, as soon as the output is longer than this. */
  readonly mostBytes?: number;
  readonly signal?: AbortSignal;
  onProgress?(fraction: number): void;
}

function report(fraction: number, options: GzipOptions): void {
  options.signal?.throwIfAborted();
  options.onProgress?.(fraction);
}

export async function gzip(blob: Blob, options: GzipOptions = {}): Promise<Blob | null> {
  const slices = streamOf(blob, SLICE_TO_COMPRESS, (fraction) => report(fraction, options));
  const output = new BlobWriter();
  for await (const bytes of chunksOf(slices.pipeThrough(new CompressionStream('gzip')))) {
    output.add(bytes);
    if (output.size > (options.mostBytes ?? Infinity)) return null;
  }
  return output.toBlob();
}

/** Rejects where the stream is cut off or fails its checksum. */
export async function gunzipWhole(blob: Blob, options: GzipOptions = {}): Promise<Blob | null> {
  const output = new BlobWriter();
  for await (const { bytes, fraction } of gunzip(blob)) {
    report(fraction, options);
    output.add(bytes);
    if (output.size > (options.mostBytes ?? Infinity)) return null;
  }
  return output.toBlob();
}
