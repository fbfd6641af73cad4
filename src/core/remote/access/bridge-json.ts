// JSON has no NaN, and is slow for long lists of numbers.

const SLICE_BYTES = 2 ** 13;

function toBase64({ buffer, byteOffset, byteLength }: Float64Array): string {
  const bytes = new Uint8Array(buffer, byteOffset, byteLength);
  let text = '';
  for (let at = 0; at < bytes.length; at += SLICE_BYTES) {
    text += String.fromCharCode(...bytes.subarray(at, at + SLICE_BYTES));
  }
  return btoa(text);
}

function fromBase64(base64: string): Float64Array {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = text.charCodeAt(at);
  return new Float64Array(bytes.buffer);
}

export function writeAnswer(answer: unknown): string {
  return JSON.stringify(answer, (_, value: unknown) => {
    if (value instanceof Float64Array) return { floats: toBase64(value) };
    return typeof value === 'number' && !Number.isFinite(value) ? { float: String(value) } : value;
  });
}

export function readAnswer(text: string): unknown {
  return JSON.parse(text, (_, value: { floats?: string; float?: string } | null) => {
    if (value?.floats !== undefined) return fromBase64(value.floats);
    return value?.float === undefined ? value : Number(value.float);
  });
}
