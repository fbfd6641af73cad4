const ZERO: u32 = 0x30;
const MINUS: u32 = 0x2d;
const PLUS: u32 = 0x2b;
const LOWER_E: u32 = 0x65;
const CASE_BIT: u32 = 0x20;

const MOST_EXACT_DIGITS = 15;
/** More would not fit in a signed 64-bit integer. */
const MOST_DIGITS = 18;
const LARGEST_EXACT_POWER = 22;
const POWERS = memory.data<f64>([
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17,
  1e18, 1e19, 1e20, 1e21, 1e22,
]);
const SPLITTER: f64 = 134_217_729;
/** Far above the relative error of a correction, which is a few times 2⁻⁵³. */
const DOUBT: f64 = 1e-9;

/** Above 9 for any other byte. */
export function digitAt(at: usize): u32 {
  return <u32>load<u8>(at) - ZERO;
}

function highHalf(value: f64): f64 {
  return SPLITTER * value - (SPLITTER * value - value);
}

/** Rounds correctly by carrying the remainder (Dekker, 1971); NaN where that is too close to call. */
function longQuotient(whole: i64, divisor: f64): f64 {
  const quotient = <f64>whole / divisor;
  const product = quotient * divisor;
  const a = highHalf(quotient);
  const b = highHalf(divisor);
  const lost =
    a * b - product + a * (divisor - b) + (quotient - a) * b + (quotient - a) * (divisor - b);
  const wholeError = <f64>(whole - <i64>(<f64>whole));
  const correction = (<f64>whole - product - lost + wholeError) / divisor;
  const result = quotient + correction * (1 + DOUBT);
  return result == quotient + correction * (1 - DOUBT) ? result : NaN;
}

function scaled(mantissa: i64, digits: i32, places: i32): f64 {
  if (digits > MOST_DIGITS || abs(places) > LARGEST_EXACT_POWER) return NaN;
  const power = load<f64>(POWERS + 8 * abs(places));
  if (digits > MOST_EXACT_DIGITS) return places < 0 ? NaN : longQuotient(mantissa, power);
  return places < 0 ? <f64>mantissa * power : <f64>mantissa / power;
}

/** Stores the very value that `Number` gives, and returns where the number ends, or 0. */
export function scanDecimal(start: usize, mark: u32, out: usize): usize {
  const isNegative = load<u8>(start) == MINUS;
  const first = start + <usize>isNegative;
  let at = first;
  let mantissa: i64 = 0;
  let digit = digitAt(at);
  for (; digit <= 9; digit = digitAt(++at)) mantissa = 10 * mantissa + digit;
  let digits = <i32>(at - first);
  if (digits == 0) return 0;
  let places = 0;
  if (digit + ZERO == mark) {
    const fraction = ++at;
    for (digit = digitAt(at); digit <= 9; digit = digitAt(++at)) mantissa = 10 * mantissa + digit;
    places = <i32>(at - fraction);
    digits += places;
  }
  const hasExponent = ((digit + ZERO) | CASE_BIT) == LOWER_E;
  // Both operands are exact, so the one operation rounds correctly (Clinger, 1990).
  let size = <f64>mantissa / load<f64>(POWERS + 8 * (places & MOST_EXACT_DIGITS));
  if (hasExponent || digits > MOST_EXACT_DIGITS) {
    if (hasExponent) {
      const sign = load<u8>(++at);
      if (sign == MINUS || sign == PLUS) at++;
      let exponent = <i32>digitAt(at++);
      if (<u32>exponent > 9) return 0;
      for (; digitAt(at) <= 9 && exponent < 100; at++) exponent = 10 * exponent + digitAt(at);
      places += sign == MINUS ? exponent : -exponent;
    }
    // Leading zeros take no room.
    for (let byte = first; digitAt(byte) == 0 || load<u8>(byte) == mark; byte++) {
      digits -= <i32>(digitAt(byte) == 0);
    }
    size = scaled(mantissa, digits, places);
    if (isNaN(size)) return 0;
  }
  store<f64>(out, isNegative ? -size : size);
  return at;
}
