import { LARGEST_EXACT_POWER, longDecimal, POWERS_OF_TEN } from './long-decimal';

const ZERO = 0x30;
const PLUS = 0x2b;
const MINUS = 0x2d;
const LOWER_E = 0x65;
const CASE_BIT = 0x20;

/** One more digit on a number below this still gives an exact double. */
const ROOM_FOR_A_DIGIT = 1e14;
const MOST_TAIL_DIGITS = 15;
const MOST_SHORT_DIGITS = 9;

function scanAnyNumber(
  bytes: Uint8Array,
  start: number,
  mark: number,
  out: Float64Array,
  slot: number,
): number {
  const sign = bytes[start];
  const first = sign === MINUS || sign === PLUS ? start + 1 : start;
  let at = first;
  let markAt = -1;
  let head = 0;
  let tail = 0;
  let tailDigits = 0;
  let byte = bytes[at];
  for (; ; byte = bytes[++at]) {
    const digit = byte - ZERO;
    if (digit >>> 0 > 9) {
      if (byte !== mark || markAt >= 0) break;
      markAt = at;
    } else if (head < ROOM_FOR_A_DIGIT) {
      head = head * 10 + digit;
    } else {
      tail = tail * 10 + digit;
      tailDigits++;
    }
  }
  let isNumber = at - first > (markAt < 0 ? 0 : 1) && tailDigits <= MOST_TAIL_DIGITS;
  let places = markAt < 0 ? 0 : at - markAt - 1;

  if ((byte | CASE_BIT) === LOWER_E) {
    const exponentSign = bytes[++at];
    if (exponentSign === MINUS || exponentSign === PLUS) at++;
    const exponentStart = at;
    let exponent = 0;
    while ((bytes[at] - ZERO) >>> 0 <= 9 && exponent < 1000) {
      exponent = exponent * 10 + bytes[at++] - ZERO;
    }
    isNumber &&= at > exponentStart;
    places += exponentSign === MINUS ? exponent : -exponent;
  }

  let size: number;
  if (!isNumber) size = NaN;
  else if (tailDigits > 0 || Math.abs(places) > LARGEST_EXACT_POWER) {
    size = longDecimal(head, tail, tailDigits, places);
  } else {
    // Both operands are exact, so the one operation rounds correctly (Clinger, 1990).
    size = places >= 0 ? head / POWERS_OF_TEN[places] : head * POWERS_OF_TEN[-places];
  }
  out[slot] = sign === MINUS ? -size : size;
  return Number.isNaN(size) ? start : at;
}

/**
 * Reads a plain number into `out[slot]`, with the very value that `Number` gives, and returns
 * where it ends. Where there is none, or it is beyond this method, the value is NaN and the end is
 * `start`.
 */
export function scanNumber(
  bytes: Uint8Array,
  start: number,
  mark: number,
  out: Float64Array,
  slot: number,
): number {
  // Most numbers are short, and fit in the processor's integers.
  const isNegative = bytes[start] === MINUS;
  const first = isNegative ? start + 1 : start;
  let at = first;
  let mantissa = 0;
  let digit = bytes[at] - ZERO;
  for (; digit >>> 0 <= 9; digit = bytes[++at] - ZERO) {
    mantissa = (Math.imul(mantissa, 10) + digit) | 0;
  }
  const wholeDigits = at - first;
  let places = 0;
  if (digit + ZERO === mark) {
    for (digit = bytes[++at] - ZERO; digit >>> 0 <= 9 && places < MOST_SHORT_DIGITS; places++) {
      mantissa = (Math.imul(mantissa, 10) + digit) | 0;
      digit = bytes[++at] - ZERO;
    }
  }
  const hasExponent = ((digit + ZERO) | CASE_BIT) === LOWER_E;
  if (wholeDigits === 0 || wholeDigits + places > MOST_SHORT_DIGITS || hasExponent) {
    return scanAnyNumber(bytes, start, mark, out, slot);
  }
  const size = mantissa / POWERS_OF_TEN[places];
  out[slot] = isNegative ? -size : size;
  return at;
}
