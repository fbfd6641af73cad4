import {
  DAY,
  HOUR,
  MILLISECOND,
  MINUTE,
  SECOND,
  zoneClock,
  type ZoneClock,
} from '../../series/zone';
import { fullYear, LEAP_YEAR, monthNamed, startOfDate } from '../cells/calendar';
import { hourOfDay, parseClockCell, type WrittenClock } from '../cells/clock-text';
import type { DateReader } from '../cells/date-reader';
import { cellNumber, type DecimalMark } from '../cells/number-text';
import { parseWrittenTime, parseYearlessTime } from '../cells/time-text';
import type { TimePart, TimePlan } from './time-plan';

const SERIAL_OF_1970 = 25_569;
/** The year 9999. */
const LATEST_TIME = 2.534e17;

function within(value: number, greatest: number): number {
  return value >= 0 && value <= greatest ? value : NaN;
}

function fromDigits(hhmmss: number): number {
  const hour = within(Math.floor(hhmmss / 10_000), 24);
  const minute = within(Math.floor(hhmmss / 100) % 100, 59);
  return hour * HOUR + minute * MINUTE + within(hhmmss % 100, 60) * SECOND;
}

/** A spreadsheet's days keep about a millisecond. */
function fromDays(days: number): number {
  return Math.round((days * DAY) / MILLISECOND) * MILLISECOND;
}

/** The microseconds in each part that is simply added. */
function durationOf(part: TimePart, value: number): number {
  switch (part) {
    case 'serial':
      return fromDays(value - SERIAL_OF_1970);
    case 'dayOfYear':
      return within(value - 1, 366) * DAY;
    case 'dayFraction':
      return fromDays(value);
    case 'hour':
      return within(value, 24) * HOUR;
    case 'minute':
      return within(value, 60) * MINUTE;
    case 'second':
      return within(value, 61) * SECOND;
    case 'millisecond':
      return within(value, 1000) * MILLISECOND;
    case 'hhmm':
      return fromDigits(value * 100);
    case 'hhmmss':
      return fromDigits(value);
    default:
      return value;
  }
}

/** Makes a row's time from its time cells. */
export class TimeReader {
  /** A zone's abbreviation that could not be applied. */
  unknownZone = '';
  private readonly slots: number[];
  private readonly clock: ZoneClock;
  private readonly firstSlot: number;
  private readonly isOneStamp: boolean;
  private readonly holdsInstants: boolean;

  /** `row[offsetSlot]` is the offset that the row gives, or NaN. */
  constructor(
    private readonly plan: TimePlan,
    private readonly dates: DateReader,
    private readonly row: Float64Array,
    private readonly offsetSlot: number,
  ) {
    this.slots = plan.columns.map(({ index }) => index);
    this.clock = zoneClock(plan.zone);
    this.firstSlot = this.slots[0];
    this.isOneStamp = plan.parts.join() === 'stamp';
    this.holdsInstants = plan.holdsInstants;
  }

  /** Reads those time cells that are still text. */
  readTexts(texts: readonly string[], marks: readonly DecimalMark[]): void {
    for (let at = 0; at < this.slots.length; at++) {
      const slot = this.slots[at];
      if (texts[slot] !== '') {
        this.row[slot] = this.readCell(texts[slot], this.plan.parts[at], marks[slot]);
      }
    }
  }

  /** NaN if the row has no time. */
  time(): number {
    const first = this.row[this.firstSlot];
    const offset = this.row[this.offsetSlot];
    // Kept short, so that the compiler puts the commonest case inline.
    if (this.isOneStamp && Number.isNaN(offset) !== this.holdsInstants) {
      return first - (offset || 0);
    }
    return this.convert(first, offset);
  }

  /** Turns the first time column of many rows into their times; null if one has none. */
  timesOf(columns: readonly Float64Array[]): Float64Array | null {
    const { row, slots, isOneStamp, holdsInstants } = this;
    const times = columns[this.firstSlot];
    const offsets = columns[this.offsetSlot];
    for (let at = 0; at < times.length; at++) {
      if (isOneStamp && Number.isNaN(offsets[at]) !== holdsInstants) {
        if (holdsInstants) times[at] -= offsets[at];
      } else {
        for (const slot of slots) row[slot] = columns[slot][at];
        times[at] = this.convert(times[at], offsets[at]);
      }
      if (Number.isNaN(times[at])) return null;
    }
    return times;
  }

  private convert(first: number, offset: number): number {
    const { format, parts, holdsInstants } = this.plan;
    if (format === 'number') return parts[0] === 'clock' ? first / SECOND : first;
    if (format !== 'date') return this.fromEpoch(first);
    const wall = this.joinParts();
    if (Number.isNaN(wall)) return NaN;
    if (Number.isNaN(offset)) return holdsInstants ? this.clock.toInstant(wall) : wall;
    return holdsInstants ? wall - offset : wall - offset + this.clock.offsetAt(wall - offset);
  }

  private fromEpoch(count: number): number {
    const { format } = this.plan;
    const perUnit = format === 'epoch-s' ? SECOND : format === 'epoch-ms' ? MILLISECOND : 1;
    const time = Math.round(format === 'epoch-ns' ? count / 1000 : count * perUnit);
    return Math.abs(time) <= LATEST_TIME ? time : NaN;
  }

  private joinParts(): number {
    let date = 0;
    let year = this.plan.parts[0] === 'month' && this.plan.isYearless ? LEAP_YEAR : undefined;
    let month = 1;
    let day = 1;
    let half: number | undefined;
    let rest = 0;
    for (let at = 0; at < this.slots.length; at++) {
      const part = this.plan.parts[at];
      const value = this.row[this.slots[at]];
      if (part === 'stamp') date += value;
      else if (part === 'year') year = value;
      else if (part === 'month') month = value;
      else if (part === 'quarter') month = 3 * value - 2;
      else if (part === 'day') day = value;
      else if (part === 'halfOfDay') half = value;
      else rest += durationOf(part, value);
    }
    if (year !== undefined) {
      if (year < 100) this.dates.noteShortYear(year);
      date += startOfDate(fullYear(year), month, day);
    }
    if (half !== undefined) {
      if (Number.isNaN(half)) return NaN;
      rest = hourOfDay(Math.floor(rest / HOUR), half === 1) * HOUR + (rest % HOUR);
    }
    return date + Math.round(rest);
  }

  private readCell(text: string, part: TimePart, mark: DecimalMark): number {
    if (part === 'clock') return this.takeClock(parseClockCell(text));
    if (part === 'halfOfDay') return /^[ap]m$/i.test(text) ? Number(/p/i.test(text)) : NaN;
    if (part !== 'stamp') {
      const number = cellNumber(text, mark);
      return part === 'month' && Number.isNaN(number) ? monthNamed(text) : number;
    }
    const time = this.plan.isYearless ? parseYearlessTime(text) : parseWrittenTime(text);
    if (!time) return NaN;
    if (time.shortYear !== undefined) this.dates.noteShortYear(time.shortYear);
    const date = typeof time.date === 'number' ? time.date : this.dates.read(time.date);
    return date + this.takeClock(time);
  }

  private takeClock(written: WrittenClock | null): number {
    if (!written) return NaN;
    if (!Number.isNaN(written.offset)) this.row[this.offsetSlot] = written.offset;
    this.unknownZone ||= written.unknownZone ?? '';
    return written.clock;
  }
}
