import { monthNamed } from '../cells/calendar';
import { parseClockCell } from '../cells/clock-text';
import { readOpenDate, DATE_ORDERS } from '../cells/date-reader';
import { parseWrittenTime, parseYearlessTime } from '../cells/time-text';
import { secondsIn } from '../cells/units';
import type { Column } from './columns';
import { isCounterName, isKeyName, secondsInName } from './vocabulary';

// What the cells of one column could mean as times.

/** Seconds in one unit of each epoch format. */
export const EPOCH_UNITS = { 'epoch-s': 1, 'epoch-ms': 1e-3, 'epoch-us': 1e-6, 'epoch-ns': 1e-9 };
export type EpochFormat = keyof typeof EPOCH_UNITS;

/** From 1973 to 2103, in seconds. */
const EPOCH_RANGE = [1e8, 4.2e9] as const;
/** Days since 1900, as a spreadsheet counts them: from 1954 to 2064. */
const SERIAL_RANGE = [20_000, 60_000] as const;
const CELLS_TO_TRY = 24;

function most<T>(items: readonly T[], holds: (item: T) => unknown, share: number): boolean {
  return items.length > 0 && items.filter(holds).length >= share * items.length;
}

/** A few filled cells, from all over the sample. */
function someCells({ cells }: Column): string[] {
  const filled = cells.filter((cell) => /\w\w|\d/.test(cell));
  const stride = Math.ceil(filled.length / CELLS_TO_TRY);
  return filled.filter((_, index) => index % stride === 0);
}

export function liesWithin({ numbers }: Column, least: number, greatest: number): boolean {
  return most(numbers, (number) => number >= least && number <= greatest, 0.9);
}

export function isWholeWithin(column: Column, least: number, greatest: number): boolean {
  return column.numbers.every(Number.isInteger) && liesWithin(column, least, greatest);
}

export function stepsOf(numbers: readonly number[]): number[] {
  return numbers.slice(1).map((number, row) => number - numbers[row]);
}

/** The share of the changes from row to row that go in the commoner direction; 0 if constant. */
export function steadiness(values: readonly number[]): number {
  const rises = values.filter((value, index) => value > values[index - 1]).length;
  const falls = values.filter((value, index) => value < values[index - 1]).length;
  return Math.max(rises, falls) / Math.max(1, rises + falls);
}

function dateIn(cell: string): number {
  const date = parseWrittenTime(cell)?.date ?? NaN;
  if (typeof date === 'number') return date;
  return DATE_ORDERS.map((order) => readOpenDate(date, order)).find(Number.isFinite) ?? NaN;
}

/** Written with points, a time of day can pass for a date: 10.11.12. */
export function holdsDates(column: Column): boolean {
  const share = column.kind === 'time' ? 0.6 : 0.9;
  return most(someCells(column), (cell) => Number.isFinite(dateIn(cell)), share);
}

export function holdsYearlessDates(column: Column): boolean {
  return column.kind !== 'number' && most(someCells(column), parseYearlessTime, 0.9);
}

export function holdsOnlyDates(column: Column): boolean {
  return holdsDates(column) && someCells(column).every((cell) => !parseWrittenTime(cell)?.clock);
}

export function holdsClocks(column: Column): boolean {
  return column.kind === 'time' && most(someCells(column), parseClockCell, 0.6);
}

export function holdsMonthNames(column: Column): boolean {
  return column.kind === 'text' && most(someCells(column), monthNamed, 0.9);
}

export function holdsHalvesOfDay(column: Column): boolean {
  return most(someCells(column), (cell) => /^[ap]m$/i.test(cell), 1);
}

/** Dates written as one number, such as 20240301. */
export function holdsCompactDates(column: Column): boolean {
  const isCompact = (cell: string): boolean => /^(1[6-9]|20)\d{4}(\d\d){0,4}$/.test(cell);
  return most(someCells(column), isCompact, 0.9) && holdsDates(column);
}

export function holdsSerialDates(column: Column): boolean {
  return liesWithin(column, ...SERIAL_RANGE);
}

export function secondsPerUnitOf({ name, unit, cells }: Column): number | null {
  return secondsInName(name) ?? secondsIn(unit) ?? secondsIn(cells[0].replace(/^[-+\d.,\s]+/, ''));
}

/** A unit in the name must agree: 1,700,000,000 µs is half an hour, not a date. */
export function epochFormatOf(column: Column): EpochFormat | undefined {
  const named = secondsPerUnitOf(column);
  return (Object.keys(EPOCH_UNITS) as EpochFormat[]).find((format) => {
    const unit = EPOCH_UNITS[format];
    return (
      (named ?? unit) === unit && liesWithin(column, EPOCH_RANGE[0] / unit, EPOCH_RANGE[1] / unit)
    );
  });
}

/** The first column, or the first after row labels and keys. */
export function leads(column: Column, columns: readonly Column[]): boolean {
  const isLabel = ({ kind, name }: Column): boolean =>
    kind !== 'number' || isKeyName(name) || (isCounterName(name) && column.name !== '');
  return columns.every((other) => other.index >= column.index || isLabel(other));
}

/** Beside a date, 22.30 is a time of day; but 22.00 and 22.50 alone are decimal hours. */
export function holdsDottedClocks({ cells }: Column): boolean {
  const isClock = (cell: string): boolean => /^[012]?\d\.[0-5]\d$/.test(cell);
  return cells.every(isClock) && cells.some((cell) => !/(00|25|50)$/.test(cell));
}
