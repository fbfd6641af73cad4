import type { Column } from './columns';
import {
  holdsClocks,
  holdsDottedClocks,
  holdsHalvesOfDay,
  holdsMonthNames,
  isWholeWithin,
  leads,
  liesWithin,
  steadiness,
} from './time-forms';
import { isPlainTimeName, mentionsTime, namesDatePart, type DatePart } from './vocabulary';

// Times that are spread over several columns.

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

const DIGIT_CLOCK_NAME = /^<?(time|hhmm(ss)?|hrmn|hour.?min(ute)?|uhrzeit|zeit|时间)>?$/i;
const OTHER_CLOCK_NAME = /sun|moon|duration|length|elapsed|pace/i;

/** Whether some rows are alike in all of these columns. */
export function repeats(columns: readonly Column[]): boolean {
  const rows = columns[0].cells.map((_, row) => columns.map(({ cells }) => cells[row]).join());
  return new Set(rows).size < rows.length;
}

export function holdsPart(column: Column, part: DatePart): boolean {
  if (part === 'month' && holdsMonthNames(column)) return true;
  return (part === 'second' ? liesWithin : isWholeWithin)(column, ...PART_RANGES[part]);
}

/** Adds the columns named as each of the parts in turn, for as long as there is one. */
export function withParts(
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

export function withHalfOfDay(clock: Column, columns: readonly Column[]): Column[] {
  const half = columns[clock.index + 1];
  return half && holdsHalvesOfDay(half) ? [clock, half] : [clock];
}

/** The clock that belongs to a date, unlike a sunrise or a duration. */
function findClockOf(date: readonly Column[], others: readonly Column[]): Column | undefined {
  const clocks = others.filter(
    (column) => holdsClocks(column) && !OTHER_CLOCK_NAME.test(column.name),
  );
  const named = clocks.find(({ name }) => isPlainTimeName(name) || namesDatePart(name, 'hour'));
  if (named) return named;
  const isBeside = ({ index }: Column): boolean =>
    date.some((part) => Math.abs(part.index - index) === 1);
  if (!repeats(date)) return clocks.find((column) => column.name === '' && isBeside(column));
  return clocks.find(isBeside) ?? clocks.find(({ name }) => mentionsTime(name));
}

/** A time of day that is written as a number: 930, 093000, 9.30, or a fraction of a day. */
function isDigitClock(column: Column): boolean {
  if (!DIGIT_CLOCK_NAME.test(column.name)) return false;
  return isWholeWithin(column, 0, 240_000) || liesWithin(column, 0, 1) || holdsDottedClocks(column);
}

/** Adds the time of day to the columns of a date. */
export function withTimeOfDay(date: readonly Column[], columns: readonly Column[]): Column[] {
  const others = columns.filter((column) => !date.includes(column));
  const clock = findClockOf(date, others);
  if (clock) {
    return withParts([...date, ...withHalfOfDay(clock, columns)], ['millisecond'], columns);
  }

  const next = columns[Math.max(...date.map(({ index }) => index)) + 1];
  if (!repeats(date) && !namesDatePart(next?.name ?? '', 'hour')) return [...date];
  const byParts = withParts(date, ['hour', 'minute', 'second', 'millisecond'], columns);
  return byParts.length > date.length
    ? byParts
    : [...date, ...others.filter(isDigitClock).slice(0, 1)];
}

export function findNamedParts(columns: readonly Column[]): Column[] | null {
  const year = withParts([], ['year'], columns);
  if (year.length === 0) return null;
  const calendar = withParts(year, ['month', 'day'], columns);
  const hasFullYears = isWholeWithin(year[0], 1000, 2200);
  const isSpeltOut = year[0].name.length > 1;
  if (calendar.length === 3 && (hasFullYears || isSpeltOut))
    return withTimeOfDay(calendar, columns);
  if (!hasFullYears) return null;
  const ordinal = withParts(year, ['dayOfYear'], columns);
  if (ordinal.length === 2) return withTimeOfDay(ordinal, columns);
  if (calendar.length === 2 && (isSpeltOut || columns.length > 2)) return calendar;
  const isAxis = isSpeltOut && (steadiness(year[0].numbers) >= 0.75 || leads(year[0], columns));
  return isAxis ? withParts(year, ['quarter'], columns) : null;
}

/** In a file without names: a year, a month and so on, for as long as rows would tie without. */
export function findUnnamedParts(columns: readonly Column[]): Column[] | null {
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
