import { digitAt } from './decimal';

const SPACE: u8 = 0x20;
const PLUS: u8 = 0x2b;
const MINUS: u8 = 0x2d;
const POINT: u8 = 0x2e;
const COLON: u8 = 0x3a;
const UPPER_T: u8 = 0x54;
const UPPER_Z: u8 = 0x5a;

const MICROSECONDS = 1_000_000;
const DAY: f64 = 86_400e6;
/** From 1 March of the year 0. */
const DAYS_TO_1970 = 719_468;
/** Above the greatest value of any field. */
const NOT_DIGITS: u32 = 100_000;

// The last date's bytes and midnight, since most rows have the date of the row before.
let knownHead: u64 = 0;
let knownTail: u16 = 0;
let midnight: f64 = NaN;

function twoDigits(at: usize): u32 {
  const tens = digitAt(at);
  const ones = digitAt(at + 1);
  return tens <= 9 && ones <= 9 ? 10 * tens + ones : NOT_DIGITS;
}

/** Years run from March, so that the leap day comes last. `month` may be 13. */
function daysBefore(year: i32, month: i32): i32 {
  const years = year - <i32>(month < 3);
  const inYear = (153 * ((month + 9) % 12) + 2) / 5;
  return 365 * years + years / 4 - years / 100 + years / 400 + inYear - DAYS_TO_1970;
}

function midnightAt(at: usize): f64 {
  const year = <i32>(100 * twoDigits(at) + twoDigits(at + 2));
  const month = <i32>twoDigits(at + 5);
  const day = <i32>twoDigits(at + 8);
  if (load<u8>(at, 4) != MINUS || load<u8>(at, 7) != MINUS) return NaN;
  if (year < 1000 || year > 9999 || month < 1 || month > 12 || day < 1) return NaN;
  const days = daysBefore(year, month) + day - 1;
  return days < daysBefore(year, month + 1) ? <f64>days * DAY : NaN;
}

/** The minutes of `10:30`, or −1. */
function minutesAt(at: usize): i32 {
  const hour = inline.always(twoDigits(at));
  const minute = inline.always(twoDigits(at + 3));
  return hour < 24 && minute < 60 && load<u8>(at, 2) == COLON ? 60 * hour + minute : -1;
}

function scanOffset(at: usize, out: usize): usize {
  const sign = load<u8>(at);
  if (sign == UPPER_Z) {
    store<f64>(out, 0);
    return at + 1;
  }
  if (sign != PLUS && sign != MINUS) return at;
  const minutes = minutesAt(at + 1);
  const size = <f64>minutes * 60 * MICROSECONDS;
  store<f64>(out, sign == PLUS ? size : -size);
  return minutes < 0 ? 0 : at + 6;
}

/** `2024-03-01T10:30`, with any seconds, fraction and offset. Returns where it ends, or 0. */
export function scanStamp(start: usize, out: usize, offsetOut: usize): usize {
  if (load<u64>(start) != knownHead || load<u16>(start, 8) != knownTail) {
    knownHead = load<u64>(start);
    knownTail = load<u16>(start, 8);
    midnight = midnightAt(start);
  }
  const joint = load<u8>(start, 10);
  const minutes = inline.always(minutesAt(start + 11));
  if (isNaN(midnight) || (joint != UPPER_T && joint != SPACE) || minutes < 0) return 0;
  let at = start + 16;
  let clock = <i64>minutes * 60 * MICROSECONDS;
  if (load<u8>(at) == COLON) {
    const second = inline.always(twoDigits(at + 1));
    if (second > 59) return 0;
    clock += <i64>second * MICROSECONDS;
    at += 3;
    if (load<u8>(at) == POINT && digitAt(at + 1) <= 9) {
      for (let place: u32 = MICROSECONDS / 10; digitAt(++at) <= 9; place /= 10) {
        clock += place * digitAt(at);
      }
    }
  }
  store<f64>(out, midnight + <f64>clock);
  return inline.always(scanOffset(at, offsetOut));
}
