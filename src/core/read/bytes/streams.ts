import type { Bytes } from '../../base/bytes';
import { readSlice } from './slices';

export function streamOf(
  blob: Bytes,
  sliceBytes: number,
  onSlice?: (fraction: number) => void,
): ReadableStream<BufferSource> {
  let at = 0;
  return new ReadableStream({
    async pull(controller): Promise<void> {
      if (at >= blob.size) return controller.close();
      onSlice?.(at / blob.size);
      controller.enqueue(await readSlice(blob, at, at + sliceBytes));
      at += sliceBytes;
    },
  });
}

/** WebKit cannot iterate over a stream by itself. */
export async function* chunksOf<T>(stream: ReadableStream<T>): AsyncGenerator<T> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    await reader.cancel().catch(() => undefined);
  }
}
