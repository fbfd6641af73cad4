// Decimals of 16 to 30 digits, in arithmetic on pairs of doubles (Dekker, 1971).

export const LARGEST_EXACT_POWER = 22;
export const POWERS_OF_TEN = Float64Array.from({ length: LARGEST_EXACT_POWER + 1 }, (_, power) =>
  Number(`1e${power}`),
);

const SPLITTER = 2 ** 27 + 1;
/** Far above the relative error of a correction, which is a few times 2⁻⁵³. */
const DOUBT = 2 ** -30;

/** What rounding took from `a * b`. */
function productError(a: number, b: number, product: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/**
 * The double nearest to (head × 10^tailDigits + tail) / 10^places, for a head and a tail of up to
 * 15 digits each. It is NaN where `places` is not within 0 to 44, or the rounding is too close to
 * call.
 */
export function longDecimal(
  head: number,
  tail: number,
  tailDigits: number,
  places: number,
): number {
  if (places < 0 || places > 2 * LARGEST_EXACT_POWER) return NaN;
  const shift = POWERS_OF_TEN[tailDigits];
  const shifted = head * shift;
  const whole = shifted + tail;
  const wholeError = productError(head, shift, shifted) + (tail - (whole - shifted));

  const firstPlaces = Math.min(places, LARGEST_EXACT_POWER);
  const first = POWERS_OF_TEN[firstPlaces];
  const second = POWERS_OF_TEN[places - firstPlaces];
  const divisor = first * second;
  const divisorError = second === 1 ? 0 : productError(first, second, divisor);

  const quotient = whole / divisor;
  const product = quotient * divisor;
  const remainder = whole - product - productError(quotient, divisor, product);
  const correction = (remainder + wholeError - quotient * divisorError) / divisor;
  const result = quotient + correction * (1 + DOUBT);
  return result === quotient + correction * (1 - DOUBT) ? result : NaN;
}
