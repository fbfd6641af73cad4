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
} from './time-forms';
import { isPlainTimeName, suggestsDates } from './vocabulary';

function hasEvenSteps(numbers: readonly number[]): boolean {
  const steps = numbers.slice(1).map((number, index) => number - numbers[index]);
  return steps.length > 1 && new Set(steps).size <= Math.max(1, steps.length / 10);
}

function isStamp(column: Column, columns: readonly Column[]): boolean {
  if (column.kind === 'time') return holdsDates(column);
  if (column.kind !== 'number') return false;
  const isCompact = holdsCompactDates(column);
  if (!isCompact && !epochFormatOf(column)) return false;
  if (isPlainTimeName(column.name)) return true;
  if (suggestsDates(column.name)) {
    return steadiness(column.numbers) >= 0.75 || column.numbers.length < 3;
  }
  // Without a name to go by, it must lead, run one way, and leave something to measure.
  const hasValues = columns.some((other) => other !== column && other.kind === 'number');
  if (!hasValues || !leads(column, columns) || steadiness(column.numbers) < 0.95) return false;
  if (isCompact) return column.name === '' || column.cells[0].length >= 8;
  const [first] = column.numbers;
  // From 2001 to 2033, an epoch time starts with a 1 in any unit.
  if (!String(first).startsWith('1')) return false;
  return column.name === '' || first > 1e12 || hasEvenSteps(column.numbers);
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
