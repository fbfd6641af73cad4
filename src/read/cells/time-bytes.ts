import { startOfDate } from './calendar';
import type { DateReader } from './date-reader';

const ZERO = 0x30;
const SPACE = 0x20;
const PLUS = 0x2b;
const MINUS = 0x2d;
const POINT = 0x2e;
const SLASH = 0x2f;
const COLON = 0x3a;
const UPPER_T = 0x54;
const UPPER_Z = 0x5a;

const MICROSECONDS = 1_000_000;
/** Makes any sum of fields that it is part of negative. */
const NOT_DIGITS = -100_000;

function twoDigits(bytes: Uint8Array, at: number): number {
  const tens = bytes[at] - ZERO;
  const ones = bytes[at + 1] - ZERO;
  return tens >>> 0 <= 9 && ones >>> 0 <= 9 ? tens * 10 + ones : NOT_DIGITS;
}

function fourDigits(bytes: Uint8Array, at: number): number {
  return twoDigits(bytes, at) * 100 + twoDigits(bytes, at + 2);
}

function isDateMark(byte: number): boolean {
  return byte === MINUS || byte === SLASH || byte === POINT;
}

/**
 * Reads times of fixed width straight from bytes into a row. Each method returns where the time
 * ends, or `start` for a form that it leaves to the parser of text.
 */
export class TimeScanner {
  private lastKey = -1;
  private lastDate = NaN;

  /** A written offset goes to `row[offsetSlot]`. */
  constructor(
    private readonly dates: DateReader,
    private readonly row: Float64Array,
    private readonly offsetSlot: number,
  ) {}

  /** `2024-03-01` or `01.03.2024`, and any clock after it. */
  scanStamp(bytes: Uint8Array, start: number, slot: number, spaceJoins: boolean): number {
    const end = start + 10;
    if (end >= bytes.length) return start;
    const date = this.readDate(bytes, start);
    if (Number.isNaN(date)) return start;
    this.row[slot] = date;
    const joint = bytes[end];
    if (joint !== UPPER_T && !(joint === SPACE && spaceJoins)) return end;
    const clockEnd = this.addClock(bytes, end + 1, slot);
    return clockEnd === end + 1 ? start : clockEnd;
  }

  /** `10:00`, with any seconds, fraction and offset. */
  scanClock(bytes: Uint8Array, start: number, slot: number): number {
    this.row[slot] = 0;
    return this.addClock(bytes, start, slot);
  }

  private readDate(bytes: Uint8Array, start: number): number {
    if (isDateMark(bytes[start + 4]) && bytes[start + 7] === bytes[start + 4]) {
      const year = fourDigits(bytes, start);
      const month = twoDigits(bytes, start + 5);
      const day = twoDigits(bytes, start + 8);
      if (year < 1000 || (month | day) < 0) return NaN;
      const key = (year * 100 + month) * 100 + day;
      if (key !== this.lastKey) {
        this.lastKey = key;
        this.lastDate = startOfDate(year, month, day);
      }
      return this.lastDate;
    }
    if (!isDateMark(bytes[start + 2]) || bytes[start + 5] !== bytes[start + 2]) return NaN;
    const first = twoDigits(bytes, start);
    const second = twoDigits(bytes, start + 3);
    const year = fourDigits(bytes, start + 6);
    return year < 1000 || (first | second) < 0 ? NaN : this.dates.read(first, second, year);
  }

  private addClock(bytes: Uint8Array, start: number, slot: number): number {
    let at = start + 5;
    if (at >= bytes.length || bytes[start + 2] !== COLON) return start;
    const hour = twoDigits(bytes, start);
    const minute = twoDigits(bytes, start + 3);
    let second = 0;
    let fraction = 0;
    if (bytes[at] === COLON && at + 3 < bytes.length) {
      second = twoDigits(bytes, at + 1);
      at += 3;
      if (bytes[at] === POINT && (bytes[at + 1] - ZERO) >>> 0 <= 9) {
        let weight = MICROSECONDS;
        while ((bytes[++at] - ZERO) >>> 0 <= 9) {
          weight = (weight / 10) | 0;
          fraction += weight * (bytes[at] - ZERO);
        }
      }
    }
    if ((hour | minute | second) < 0 || hour > 23 || minute > 59 || second > 59) return start;
    this.row[slot] += ((hour * 60 + minute) * 60 + second) * MICROSECONDS + fraction;
    return this.scanOffset(bytes, at);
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
