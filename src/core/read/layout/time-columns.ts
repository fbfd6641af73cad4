import { parseClockCell } from '../cells/clock-text';
import type { Column } from './columns';
import {
  findNamedParts,
  findUnnamedParts,
  repeats,
  withHalfOfDay,
  withTimeOfDay,
} from './date-parts';
import { findNumberAxis } from './number-axis';
import {
  epochFormatOf,
  holdsClocks,
  holdsCompactDates,
  holdsDates,
  holdsOnlyDates,
  leads,
  steadiness,
  stepsOf,
} from './time-forms';
import { isPlainTimeName, suggestsDates } from './vocabulary';

/** From 2004 to 2033, in any unit. This leaves out round numbers, such as 10⁹ + 1. */
const RECENT_EPOCH = /^1[1-9]/;
const ROWS_TO_TRUST_STEPS = 20;

/** Steps of a few sizes, as a logger or a calendar makes them; but not a plain count. */
function ticksLikeAClock(numbers: readonly number[]): boolean {
  if (numbers.length < ROWS_TO_TRUST_STEPS || steadiness(numbers) < 1) return false;
  const steps = stepsOf(numbers).map(Math.abs);
  return new Set(steps).size <= numbers.length / 10 && steps.some((step) => step > 1);
}

function holdsNumericDates(column: Column): boolean {
  return column.kind === 'number' && (holdsCompactDates(column) || !!epochFormatOf(column));
}

/** Numbers that could be the time whatever their name: they lead, run one way, and leave values. */
export function mayBeStamp(column: Column, columns: readonly Column[]): boolean {
  return (
    holdsNumericDates(column) &&
    steadiness(column.numbers) >= 0.95 &&
    leads(column, columns) &&
    columns.some((other) => other !== column && other.kind === 'number')
  );
}

function isStamp(column: Column, columns: readonly Column[]): boolean {
  const { kind, name, numbers } = column;
  if (kind === 'time') return holdsDates(column);
  if (columns.length === 1 || !holdsNumericDates(column)) return false;
  const isPlain = isPlainTimeName(name);
  if (isPlain && name.length > 1) return true;
  if (isPlain || suggestsDates(name)) return steadiness(numbers) >= 0.75 || numbers.length < 3;

  if (!mayBeStamp(column, columns)) return false;
  if (!holdsCompactDates(column) && !RECENT_EPOCH.test(String(numbers[0]))) return false;
  // A name that says nothing of time speaks against it.
  return name === '' || ticksLikeAClock(numbers);
}

/** The time is filled in, changes, is named as such, and tells many rows apart. */
function stampRank({ cells, name, kind }: Column): number {
  const filled = cells.filter(Boolean).length / cells.length;
  const distinct = new Set(cells).size;
  const naming = isPlainTimeName(name) ? 1.5 : Number(suggestsDates(name));
  const spelling = kind === 'time' ? 0.75 : 0;
  return 3 * filled + (distinct > 1 ? 2 : 0) + naming + distinct / cells.length + spelling;
}

function findStamp(columns: readonly Column[]): Column[] | null {
  const stamps = columns.filter((column) => isStamp(column, columns));
  // A dotted clock can pass for a date, but follows one.
  const dates = stamps.filter(
    (column) => !(holdsClocks(column) && stamps.some((other) => other.index < column.index)),
  );
  const [best] = dates.sort((a, b) => stampRank(b) - stampRank(a));
  if (!best) return null;
  const isDate = (best.kind === 'time' || holdsCompactDates(best)) && holdsOnlyDates(best);
  return isDate ? withTimeOfDay([best], columns) : [best];
}

function findClock(columns: readonly Column[]): Column[] | null {
  const clock = columns.find((column) => {
    if (!holdsClocks(column)) return false;
    const clocks = column.cells.map((cell) => parseClockCell(cell)?.clock ?? NaN);
    return isPlainTimeName(column.name) || leads(column, columns) || steadiness(clocks) >= 0.9;
  });
  return clock ? withHalfOfDay(clock, columns) : null;
}

/** The columns that hold the time, largest part first; none if the rows have no time. */
export function guessTimeColumns(columns: readonly Column[]): Column[] {
  const stamp = findStamp(columns);
  const parts = findNamedParts(columns);
  // Parts beat a stamp only by telling more rows apart.
  if (stamp && !(parts && repeats(stamp) && !repeats(parts))) return stamp;
  if (parts && (parts.length > 1 || !repeats(parts))) return parts;
  return findUnnamedParts(columns) ?? findClock(columns) ?? findNumberAxis(columns) ?? parts ?? [];
}
