import { parseClockCell } from '../cells/clock-text';
import type { Column } from './columns';
import { findNumberAxis } from './number-axis';
import {
  epochFormatOf,
  holdsClocks,
  holdsCompactDates,
  holdsDates,
  holdsDottedClocks,
  holdsHalvesOfDay,
  holdsMonthNames,
  holdsOnlyDates,
  isWholeWithin,
  leads,
  liesWithin,
  steadiness,
} from './time-forms';
import { isPlainTimeName, namesDatePart, suggestsDates, type DatePart } from './vocabulary';

const PART_RANGES: Record<DatePart, readonly [number, number]> = {
  year: [0, 2200],
  month: [1, 12],
  dayOfYear: [1, 366],
  quarter: [1, 4],
  day: [1, 31],
  hour: [0, 24],
  minute: [0, 59],
  second: [0, 61],
  millisecond: [0, 999],
};

function varies({ cells }: Column): boolean {
  return cells.some((cell) => cell !== cells[0]);
}

function repeats(columns: readonly Column[]): boolean {
  const rows = columns[0].cells.map((_, row) => columns.map(({ cells }) => cells[row]).join());
  return new Set(rows).size < rows.length;
}

function holdsPart(column: Column, part: DatePart): boolean {
  if (part === 'month' && holdsMonthNames(column)) return true;
  return (part === 'second' ? liesWithin : isWholeWithin)(column, ...PART_RANGES[part]);
}

/** Adds the columns named as each of the parts in turn, for as long as there is one. */
function withParts(
  chosen: readonly Column[],
  parts: readonly DatePart[],
  columns: readonly Column[],
): Column[] {
  const found = [...chosen];
  for (const part of parts) {
    const next = columns.find(
      (column) =>
        !found.includes(column) && namesDatePart(column.name, part) && holdsPart(column, part),
    );
    if (!next) break;
    found.push(next);
  }
  return found;
}

/** Adds the time of day to the columns of a date. */
function withTimeOfDay(date: readonly Column[], columns: readonly Column[]): Column[] {
  const others = columns.filter((column) => !date.includes(column));
  const after = Math.max(...date.map(({ index }) => index)) + 1;
  const isTimeOfDay = ({ index, name }: Column): boolean =>
    index === after || index === date[0].index - 1 || isPlainTimeName(name);
  // Beside dates that never repeat, a clock is rather a sunrise or a duration.
  const isClock = (column: Column): boolean =>
    holdsClocks(column) &&
    (repeats(date) ||
      (isTimeOfDay(column) &&
        (column.name === '' ||
          isPlainTimeName(column.name) ||
          namesDatePart(column.name, 'hour'))));
  const clocks = others.filter(isClock);
  const clock = clocks.find(isTimeOfDay) ?? clocks[0];
  if (clock) {
    const half = columns[clock.index + 1];
    if (half && holdsHalvesOfDay(half)) return [...date, clock, half];
    return withParts([...date, clock], ['millisecond'], columns);
  }
  const isNamedHour = others.some(
    ({ name, index }) => index === after && namesDatePart(name, 'hour'),
  );
  if (!repeats(date) && !isNamedHour) return [...date];
  const byParts = withParts(date, ['hour', 'minute', 'second', 'millisecond'], columns);
  if (byParts.length > date.length) return byParts;
  const isNamedClock = ({ name }: Column): boolean =>
    /^(time|hhmm(ss)?|hrmn|hour.?min(ute)?|uhrzeit|zeit|时间)$/i.test(name.replace(/[<>]/g, ''));
  const digits = others.find(
    (column) =>
      isNamedClock(column) &&
      (isWholeWithin(column, 0, 240_000) || liesWithin(column, 0, 1) || holdsDottedClocks(column)),
  );
  return digits ? [...date, digits] : [...date];
}

function isStamp(column: Column, columns: readonly Column[]): boolean {
  if (column.kind === 'time') return holdsDates(column);
  if (column.kind !== 'number') return false;
  const isCompact = holdsCompactDates(column);
  if (!isCompact && !epochFormatOf(column)) return false;
  if (isPlainTimeName(column.name)) return true;
  if (suggestsDates(column.name))
    return steadiness(column.numbers) >= 0.75 || column.numbers.length < 3;
  // Without a name to go by, it must lead, run one way, and leave something to measure.
  const hasValues = columns.some((other) => other !== column && other.kind === 'number');
  if (!hasValues || !leads(column, columns) || steadiness(column.numbers) < 0.95) return false;
  if (isCompact) return column.name === '' || column.cells[0].length >= 8;
  const isRecent = /^1[0-9]/.test(String(column.numbers[0]));
  return (
    isRecent && (column.name === '' || column.numbers[0] > 1e12 || hasEvenSteps(column.numbers))
  );
}

function hasEvenSteps(numbers: readonly number[]): boolean {
  const steps = numbers.slice(1).map((number, index) => number - numbers[index]);
  return steps.length > 1 && new Set(steps).size <= Math.max(1, steps.length / 10);
}

function stampRank(column: Column): number {
  const filled = column.cells.filter(Boolean).length / column.cells.length;
  const name = isPlainTimeName(column.name) ? 1.5 : Number(suggestsDates(column.name));
  const detail = new Set(column.cells).size / column.cells.length;
  return (
    2 * Number(varies(column)) + 3 * filled + name + detail + (column.kind === 'time' ? 0.75 : 0)
  );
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

function findNamedParts(columns: readonly Column[]): Column[] | null {
  const year = withParts([], ['year'], columns);
  if (year.length === 0) return null;
  const calendar = withParts(year, ['month', 'day'], columns);
  if (calendar.length === 3) return withTimeOfDay(calendar, columns);
  if (!isWholeWithin(year[0], 1000, 2200)) return null;
  const ordinal = withParts(year, ['dayOfYear'], columns);
  if (ordinal.length === 2) return withTimeOfDay(ordinal, columns);
  if (calendar.length === 2) return calendar;
  const isAxis =
    year[0].name.length > 1 && (steadiness(year[0].numbers) >= 0.75 || leads(year[0], columns));
  return isAxis ? withParts(year, ['quarter'], columns) : null;
}

/** In a file without names: a year, a month and so on, for as long as rows would tie without. */
function findUnnamedParts(columns: readonly Column[]): Column[] | null {
  if (columns[0].name !== '' || !isWholeWithin(columns[0], 1800, 2100)) return null;
  const found = [columns[0]];
  for (const part of ['month', 'day', 'hour', 'minute', 'second'] as const) {
    const next = columns[found.length];
    if (found.length + 1 >= columns.length || !repeats(found) || !holdsPart(next, part)) break;
    found.push(next);
  }
  const places = found[0].numbers.map((_, row) =>
    found.reduce((place, { numbers }) => place * 100 + numbers[row], 0),
  );
  return found.length > 1 && !repeats(found) && steadiness(places) === 1 ? found : null;
}

function findClock(columns: readonly Column[]): Column[] | null {
  const clock = columns.find((column) => {
    if (!holdsClocks(column)) return false;
    const clocks = column.cells.map((cell) => parseClockCell(cell)?.clock ?? NaN);
    return isPlainTimeName(column.name) || leads(column, columns) || steadiness(clocks) >= 0.9;
  });
  if (!clock) return null;
  const half = columns[clock.index + 1];
  return half && holdsHalvesOfDay(half) ? [clock, half] : [clock];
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
