import { remembered } from '../base/remembered';

/**
 * The same plain data with copies of its views, which can be handed over. A message would copy them
 * twice, and each with the rest of its buffer.
 */
export function snug(data: unknown, copies: Map<unknown, Uint8Array<ArrayBuffer>>): unknown {
  if (ArrayBuffer.isView(data)) {
    const isShared = !(data.buffer instanceof ArrayBuffer);
    // A Node buffer's own `slice` would not copy.
    return isShared ? data : remembered(copies, data, () => Uint8Array.prototype.slice.call(data));
  }
  if (Array.isArray(data)) return data.map((item) => snug(item, copies));
  if (data?.constructor !== Object) return data;
  return Object.fromEntries(Object.entries(data).map(([key, item]) => [key, snug(item, copies)]));
}
