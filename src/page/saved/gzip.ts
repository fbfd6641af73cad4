/** Input goes in by slices, each read in a task of its own, so that the page stays responsive. */
const SLICE_TO_COMPRESS = 128 * 1024;
/** Deflate expands at most about a thousandfold, which bounds the overshoot past a limit. */
const SLICE_TO_EXPAND = 32 * 1024;
/** Output leaves the page's heap in parts of this size. */
const PART_BYTES = 2 ** 21;

export interface GzipOptions {
  /** The work stops, with null, as soon as the output is longer than this. */
  readonly mostBytes?: number;
  readonly signal?: AbortSignal;
  onProgress?(fraction: number): void;
}

function slicesOf(blob: Blob, size: number, options: GzipOptions): ReadableStream<BufferSource> {
  let at = 0;
  return new ReadableStream({
    async pull(controller) {
      options.signal?.throwIfAborted();
      if (at >= blob.size) return controller.close();
      options.onProgress?.(at / blob.size);
      controller.enqueue(new Uint8Array(await blob.slice(at, at + size).arrayBuffer()));
      at += size;
    },
  });
}

async function collect(
  stream: ReadableStream<Uint8Array<ArrayBuffer>>,
  mostBytes: number = Infinity,
): Promise<Blob | null> {
  const reader = stream.getReader();
  const parts: Blob[] = [];
  let chunks: BlobPart[] = [];
  let [size, sizeInParts] = [0, 0];
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    size += next.value.length;
    if (size > mostBytes) {
      await reader.cancel().catch(() => undefined);
      return null;
    }
    chunks.push(next.value);
    if (size - sizeInParts < PART_BYTES) continue;
    parts.push(new Blob(chunks));
    [chunks, sizeInParts] = [[], size];
  }
  return new Blob([...parts, ...chunks]);
}

export function gzip(blob: Blob, options: GzipOptions = {}): Promise<Blob | null> {
  const slices = slicesOf(blob, SLICE_TO_COMPRESS, options);
  return collect(slices.pipeThrough(new CompressionStream('gzip')), options.mostBytes);
}

/** Rejects where the stream is cut off or fails its checksum. */
export function gunzip(blob: Blob, options: GzipOptions = {}): Promise<Blob | null> {
  const slices = slicesOf(blob, SLICE_TO_EXPAND, options);
  return collect(slices.pipeThrough(new DecompressionStream('gzip')), options.mostBytes);
}
