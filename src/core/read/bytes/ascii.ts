export const TAB = 0x09;
export const LF = 0x0a;
export const CR = 0x0d;

export function isLineEnd(byte: number): boolean {
  return byte === LF || byte === CR;
}

/** The bytes must end with a line end. */
export function lineEnd(bytes: Uint8Array, from: number): number {
  let at = from;
  while (!isLineEnd(bytes[at])) at++;
  return at;
}

/** Where the line starts that follows a line end. */
export function nextLine(bytes: Uint8Array, end: number): number {
  return bytes[end] === CR && end + 1 < bytes.length && bytes[end + 1] === LF ? end + 2 : end + 1;
}
