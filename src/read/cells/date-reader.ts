import type { ImportSettings } from '../settings';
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
  private lastKey = -1;
  private lastDate = NaN;

  constructor(readonly order: DateOrder) {}

  read(first: number, second: number, third: number): number {
    // Many rows share a date.
    const key = (first * 100 + second) * 10_000 + third;
    if (key === this.lastKey) return this.lastDate;
    const date: OpenDate = [first, second, third];
    for (const order of DATE_ORDERS) {
      if (Number.isNaN(readOpenDate(date, order))) this.misfits[order]++;
    }
    if (this.example === null || this.example[0] === this.example[1]) this.example = date;
    if (third < 100) this.noteShortYear(this.order === 'year-first' ? first : third);
    this.lastKey = key;
    this.lastDate = readOpenDate(date, this.order);
    return this.lastDate;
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
