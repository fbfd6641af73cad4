/**
 * The same plain data, ready to be sent. A view of a small part of a buffer is replaced by a copy,
 * or the whole buffer would go with it.
 */
export function snug(data: unknown, copies: Map<unknown, unknown> = new Map()): unknown {
  if (ArrayBuffer.isView(data)) {
    if (data.buffer.byteLength <= 2 * data.byteLength) return data;
    if (!copies.has(data)) copies.set(data, (data as Uint8Array).slice());
    return copies.get(data);
  }
  if (Array.isArray(data)) return data.map((item) => snug(item, copies));
  if (data?.constructor !== Object) return data;
  return Object.fromEntries(Object.entries(data).map(([key, item]) => [key, snug(item, copies)]));
}
