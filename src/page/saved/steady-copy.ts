interface CopyOptions {
  readonly signal?: AbortSignal;
  onProgress?(fraction: number): void;
}

/** The copy leaves the page's heap in parts of this size. */
const PART_BYTES = 2 ** 22;

/**
 * A chosen file, or a blob from the browser's store, only points at the disk. Once that changes,
 * Chromium fails to read it, and Firefox reads the new bytes. A copy stays as it is.
 */
export async function steadyCopy(blob: Blob, options: CopyOptions = {}): Promise<Blob> {
  // One stream, not slices: each slice would fail if a logger had added a line by then.
  const reader = blob.stream().getReader();
  const parts: Blob[] = [];
  let chunks: BlobPart[] = [];
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    if (options.signal?.aborted) await reader.cancel();
    chunks.push(next.value);
    size += next.value.length;
    if (size < (parts.length + 1) * PART_BYTES) continue;
    parts.push(new Blob(chunks));
    chunks = [];
    options.onProgress?.(size / blob.size);
  }
  if (size < blob.size) throw new Error('the file ended early');
  return new Blob([...parts, ...chunks]);
}
