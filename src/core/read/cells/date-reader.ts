import type { ImportSettings } from '../terms/settings';
import { dateOf, fullYear, startOfDate } from './calendar';
import type { OpenDate } from './time-text';

export type DateOrder = NonNullable<ImportSettings['dateOrder']>;

export const DATE_ORDERS: readonly DateOrder[] = ['month-first', 'day-first', 'year-first'];

export function readOpenDate([first, second, third]: OpenDate, order: DateOrder): number {
  if (order === 'year-first') return startOfDate(fullYear(first), second, third);
  const year = fullYear(third);
  return order === 'day-first'
    ? startOfDate(year, second, first)
    : startOfDate(year, first, second);
}

const MOST_KNOWN_DATES = 100_000;

function keyOf(first: number, second: number, third: number): number {
  return (first * 100 + second) * 10_000 + third;
}

/** Reads dates of open order in one order, and counts those that each order could not read. */
export class DateReader {
  readonly misfits: Record<DateOrder, number> = {
    'month-first': 0,
    'day-first': 0,
    'year-first': 0,
  };
  /** The first date whose order matters. */
  example: OpenDate | null = null;
  /** The latest two-digit year that was met. */
  shortYear = -1;
  private readonly known = new Map<number, number>();
  private lastKey = -1;
  private lastDate = NaN;

  constructor(readonly order: DateOrder) {}

  /** A date that has been read before, or NaN. It counts nothing, so it is safe to try. */
  recall(first: number, second: number, third: number): number {
    const key = keyOf(first, second, third);
    // Many rows share a date.
    if (key !== this.lastKey) {
      const date = this.known.get(key);
      if (date === undefined) return NaN;
      this.lastKey = key;
      this.lastDate = date;
    }
    return this.lastDate;
  }

  read(written: OpenDate): number {
    const [first, second, third] = written;
    const key = keyOf(first, second, third);
    if (this.known.has(key)) return this.recall(first, second, third);
    for (const order of DATE_ORDERS) {
      if (Number.isNaN(readOpenDate(written, order))) this.misfits[order]++;
    }
    if (this.example === null || this.example[0] === this.example[1]) this.example = written;
    if (third < 100) this.noteShortYear(this.order === 'year-first' ? first : third);
    const date = readOpenDate(written, this.order);
    if (this.known.size < MOST_KNOWN_DATES) this.known.set(key, date);
    return date;
  }

  noteShortYear(year: number): void {
    this.shortYear = Math.max(this.shortYear, year);
  }

  /** The numbers that were written for a date that this reader has read. */
  asWritten(time: number): OpenDate {
    const [year, month, day] = dateOf(time);
    if (this.order === 'year-first') return [year % 100, month, day];
    const written = this.shortYear >= 0 ? year % 100 : year;
    return this.order === 'day-first' ? [day, month, written] : [month, day, written];
  }
}
