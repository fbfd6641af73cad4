import { startOfDate } from './calendar';
import { hourOfDay } from './clock-text';
import type { DateReader } from './date-reader';

const ZERO = 0x30;
const SPACE = 0x20;
const PLUS = 0x2b;
const MINUS = 0x2d;
const POINT = 0x2e;
const SLASH = 0x2f;
const COLON = 0x3a;
const UPPER_A = 0x41;
const UPPER_M = 0x4d;
const UPPER_P = 0x50;
const UPPER_T = 0x54;
const UPPER_Z = 0x5a;

const MICROSECONDS = 1_000_000;
const PLACE_VALUES = Int32Array.of(100_000, 10_000, 1000, 100, 10, 1);
const LONGEST_DATE = 10;
const SHORTEST_CLOCK = 4;
/** Makes any sum of fields that it is part of negative. */
const NOT_DIGITS = -100_000;

/** Flipping the bits of `0` maps the digits, and only them, to 0 to 9. */
function isDigit(byte: number): boolean {
  return (byte ^ ZERO) <= 9;
}

function twoDigits(bytes: Uint8Array, at: number): number {
  const tens = bytes[at] ^ ZERO;
  const ones = bytes[at + 1] ^ ZERO;
  return tens <= 9 && ones <= 9 ? tens * 10 + ones : NOT_DIGITS;
}

function fourDigits(bytes: Uint8Array, at: number): number {
  return twoDigits(bytes, at) * 100 + twoDigits(bytes, at + 2);
}

function isDateMark(byte: number): boolean {
  return byte === MINUS || byte === SLASH || byte === POINT;
}

/** One digit or two. */
function shortField(bytes: Uint8Array, at: number, width: number): number {
  if (width === 2) return twoDigits(bytes, at);
  return isDigit(bytes[at]) ? bytes[at] - ZERO : NOT_DIGITS;
}

/**
 * Reads the commonest forms of time straight from bytes into a row. Each method returns where the
 * time ends, or `start` for a form that it leaves to the parser of text.
 */
export class TimeScanner {
  private lastKey = -1;
  private readonly lastDate = new Float64Array(1);

  /** A written offset goes to `row[offsetSlot]`. */
  constructor(
    private readonly dates: DateReader,
    private readonly row: Float64Array,
    private readonly offsetSlot: number,
    /** A space ends a cell that is not quoted. */
    private readonly spaceSeparates: boolean,
  ) {}

  /** `2024-03-01`, `01.03.2024` or `3/1/2024`, and any clock after it. */
  scanStamp(bytes: Uint8Array, start: number, slot: number): number {
    if (start + LONGEST_DATE >= bytes.length) return start;
    const isYearFirst = isDigit(bytes[start + 1]) && isDigit(bytes[start + 2]);
    const end = isYearFirst
      ? this.scanIsoDate(bytes, start, slot)
      : this.scanOpenDate(bytes, start, slot);
    if (end === start) return start;
    const joint = bytes[end];
    if (joint !== UPPER_T && (joint !== SPACE || this.spaceSeparates)) return end;
    const clockEnd = this.addClock(bytes, end + 1, slot);
    return clockEnd === end + 1 ? start : clockEnd;
  }

  /** `10:00`, with any seconds, fraction, AM or PM, and offset. */
  scanClock(bytes: Uint8Array, start: number, slot: number): number {
    this.row[slot] = 0;
    return this.addClock(bytes, start, slot);
  }

  private scanIsoDate(bytes: Uint8Array, start: number, slot: number): number {
    if (!isDateMark(bytes[start + 4]) || bytes[start + 7] !== bytes[start + 4]) return start;
    const year = fourDigits(bytes, start);
    const month = twoDigits(bytes, start + 5);
    const day = twoDigits(bytes, start + 8);
    if (year < 1000 || (month | day) < 0) return start;
    const key = (year * 100 + month) * 100 + day;
    if (key !== this.lastKey) {
      this.lastKey = key;
      this.lastDate[0] = startOfDate(year, month, day);
    }
    this.row[slot] = this.lastDate[0];
    return Number.isNaN(this.lastDate[0]) ? start : start + LONGEST_DATE;
  }

  private scanOpenDate(bytes: Uint8Array, start: number, slot: number): number {
    const firstMark = isDigit(bytes[start + 1]) ? start + 2 : start + 1;
    const secondMark = isDigit(bytes[firstMark + 2]) ? firstMark + 3 : firstMark + 2;
    if (!isDateMark(bytes[firstMark]) || bytes[secondMark] !== bytes[firstMark]) return start;
    const first = shortField(bytes, start, firstMark - start);
    const second = shortField(bytes, firstMark + 1, secondMark - firstMark - 1);
    const yearDigits = isDigit(bytes[secondMark + 3]) ? 4 : 2;
    const year = (yearDigits === 4 ? fourDigits : twoDigits)(bytes, secondMark + 1);
    const end = secondMark + 1 + yearDigits;
    if ((first | second | year) < 0 || isDigit(bytes[end])) return start;
    // A new date goes as text, and so is counted only if its whole cell is a time.
    this.row[slot] = this.dates.recall(first, second, year);
    return Number.isNaN(this.row[slot]) ? start : end;
  }

  private addClock(bytes: Uint8Array, start: number, slot: number): number {
    if (start + SHORTEST_CLOCK >= bytes.length) return start;
    const colon = bytes[start + 1] === COLON ? start + 1 : start + 2;
    if (bytes[colon] !== COLON) return start;
    let hour = shortField(bytes, start, colon - start);
    const minute = twoDigits(bytes, colon + 1);
    if ((hour | minute) < 0 || hour > 23 || minute > 59) return start;
    let at = colon + 3;
    let second = 0;
    let fraction = 0;
    if (bytes[at] === COLON) {
      second = twoDigits(bytes, at + 1);
      if (second < 0 || second > 59) return start;
      at += 3;
      if (bytes[at] === POINT && isDigit(bytes[at + 1])) {
        let place = 0;
        for (at++; isDigit(bytes[at]); at++) {
          if (place < PLACE_VALUES.length) fraction += PLACE_VALUES[place++] * (bytes[at] - ZERO);
        }
      }
    }
    if (bytes[at] === SPACE && !this.spaceSeparates) {
      const half = bytes[at + 1];
      if ((half !== UPPER_A && half !== UPPER_P) || bytes[at + 2] !== UPPER_M || hour > 12) {
        return start;
      }
      hour = hourOfDay(hour, half === UPPER_P);
      at += 3;
    }
    this.row[slot] += ((hour * 60 + minute) * 60 + second) * MICROSECONDS + fraction;
    return bytes[at - 1] === UPPER_M ? at : this.scanOffset(bytes, at);
  }

  private scanOffset(bytes: Uint8Array, start: number): number {
    const sign = bytes[start];
    if (sign === UPPER_Z) {
      this.row[this.offsetSlot] = 0;
      return start + 1;
    }
    if ((sign !== PLUS && sign !== MINUS) || start + 5 >= bytes.length) return start;
    const minuteAt = bytes[start + 3] === COLON ? start + 4 : start + 3;
    const hour = twoDigits(bytes, start + 1);
    const minute = twoDigits(bytes, minuteAt);
    if ((hour | minute) < 0 || hour > 23 || minute > 59) return start;
    const size = (hour * 60 + minute) * 60 * MICROSECONDS;
    this.row[this.offsetSlot] = sign === PLUS ? size : -size;
    return minuteAt + 2;
  }
}
