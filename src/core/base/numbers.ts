const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

export function clamp(value: number, least: number, most: number): number {
  return Math.min(most, Math.max(least, value));
}

/** Stricter than Number(), which also takes '', '0x10' and 'Infinity'. Anything else is NaN. */
export function parseDecimal(text: string): number {
  const plain = text.trim().replace('−', '-');
  const value = DECIMAL.test(plain) ? Number(plain) : NaN;
  return Number.isFinite(value) ? value : NaN;
}

export function roundToDigits(value: number, digits: number): number {
  return Number(value.toPrecision(digits));
}

export function sequence(length: number, first: number = 0): Float64Array {
  const numbers = new Float64Array(length);
  for (let i = 0; i < length; i++) numbers[i] = first + i;
  return numbers;
}
