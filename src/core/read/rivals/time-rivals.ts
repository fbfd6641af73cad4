import { greatest } from 'd3-array';
import { HOUR } from '../../series/zone';
import { parseOffset } from '../cells/clock-text';
import type { Column } from '../layout/columns';
import { repeats, withParts, withTimeOfDay } from '../layout/date-parts';
import { withTime, type Layout } from '../layout/layout';
import {
  holdsClocks,
  holdsCompactDates,
  holdsDates,
  holdsMonthNames,
  holdsOnlyDates,
  holdsYearlessDates,
  isWholeWithin,
  stepsOf,
} from '../layout/time-forms';
import { hasOnlyClocks } from '../layout/time-plan';
import { isKeyName, isPlainTimeName, namesDatePart } from '../layout/vocabulary';
import { FileFault } from '../terms/fault';
import type { ImportSettings } from '../terms/settings';
import { evenStepTest, sampleTimes, timeSense } from './time-sense';

/** Lays the table out with other time columns; null if they make no time at all. */
type Try = (columns: readonly Column[], timeFormat?: 'date-no-year') => Layout | null;

/** A rival must make this much sense, and this much more than the first guess. */
const LEAST_SENSE = 0.45;
const MARGIN = 0.05;
const REGULAR = 0.9;
/** The time is among the first columns, unless its form or its name gave it away before. */
const COLUMNS_TO_TRY = 12;
const AMBIGUOUS_PART = /^([a-z]|min|mn|ms)$/i;

/** `M` and `S` may be flags. They join the time only if it makes more sense with them. */
function withoutFlags(first: Layout, tryOut: Try): Layout {
  const { columns = [], parts = [] } = first.time ?? {};
  for (const [at, { name, index }] of columns.entries()) {
    const isSmall = ['hour', 'minute', 'second', 'millisecond'].includes(parts[at]);
    const shorter = isSmall && at > 0 && AMBIGUOUS_PART.test(name) && tryOut(columns.slice(0, at));
    if (!shorter) continue;
    const gain = timeSense(first) - timeSense(shorter);
    const isApart = Math.abs(index - columns[at - 1].index) > 1;
    const isRegular = timeSense(shorter) >= REGULAR && !repeats(columns.slice(0, at));
    if (isApart ? gain <= 0 : gain < 0 && isRegular) return shorter;
  }
  return first;
}

/**
 * Any numbers tell rows of one date apart, but only a clock steps evenly from 959 to 1000, or from
 * hour 23 to the next day. Null where the first rows have no such step.
 */
function carriesEvenly(coarse: Layout, fine: Layout): boolean | null {
  const [dates, times] = [sampleTimes(coarse), sampleTimes(fine)];
  const countsMinutes = fine.time?.parts.at(-1)?.startsWith('hhmm');
  const larger = countsMinutes ? times.map((time) => Math.floor(time / HOUR)) : dates;
  const carries = stepsOf(times).filter((_, row) => larger[row + 1] !== larger[row]);
  if (carries.length === 0) return null;
  return carries.filter(evenStepTest(times)).length >= 0.75 * carries.length;
}

/** A date, and the number after it as its time of day. */
function withDigitClock(date: Layout, tryOut: Try): Layout | null {
  const { columns = [], parts = [], isYearless } = date.time ?? {};
  const next = date.columns[(columns.at(-1)?.index ?? NaN) + 1];
  const isDate = parts.some((part) => ['stamp', 'serial', 'day', 'dayOfYear'].includes(part));
  if (!next || !isDate || parts.includes('hour') || !repeats(columns)) return null;
  if (!isWholeWithin(next, 0, 240_000) || isKeyName(next.name)) return null;
  if (parts.includes('clock') || sampleTimes(date).some((time) => time % (24 * HOUR))) return null;
  const fine = tryOut([...columns, next], isYearless ? 'date-no-year' : undefined);
  const isNamed = isPlainTimeName(next.name) || !Number.isNaN(parseOffset(next.name));
  const isPadded = next.cells.some((cell) => /^0\d\d\d/.test(cell));
  return fine && (isNamed || isPadded || carriesEvenly(date, fine)) ? fine : null;
}

/** A year and then the day of that year, which a logger may write without names. */
function ordinalDate(year: Column, { columns }: Layout, tryOut: Try): Layout | null {
  const [day, clock] = columns.slice(year.index + 1);
  const isYear =
    (year.name === '' || namesDatePart(year.name, 'year')) && isWholeWithin(year, 1900, 2100);
  if (!isYear || !clock || !/^$|day|^jd/i.test(day.name) || !isWholeWithin(day, 1, 366))
    return null;
  const whole = repeats([year, day]) ? tryOut([year, day, clock]) : tryOut([year, day]);
  const coarse = tryOut([year]);
  if (!whole || !coarse || whole.time?.parts[1] !== 'dayOfYear') return null;
  return carriesEvenly(coarse, whole) === false ? null : whole;
}

function yearlessDate(column: Column, { columns }: Layout, tryOut: Try): Layout | null {
  const next = columns[column.index + 1];
  let date = holdsYearlessDates(column) ? [column] : withParts([], ['month', 'day'], columns);
  if (date[0] !== column || (date.length === 1 && !holdsYearlessDates(column))) {
    // As a system log has it: Mar 1 10:15:00.
    const clock = columns[column.index + 2];
    if (!holdsMonthNames(column) || !clock || !holdsClocks(clock)) return null;
    date = [column, next];
  } else if (date.length === 2 && column.name.length === 1) return null;
  return tryOut(withTimeOfDay(date, columns), 'date-no-year');
}

/** An instrument that writes its settings but no names still starts its rows with their time. */
function unnamedAxis(column: Column, { columns, grid }: Layout, tryOut: Try): Layout | null {
  const [first, second] = columns.filter(({ kind }) => kind === 'number');
  const hasSettings = grid.preamble.length + grid.beside.length > 0;
  if (column !== first || !second || column.name !== '' || !hasSettings) return null;
  const steps = stepsOf(column.numbers);
  const isEven = steps.every((step) => step > 0 && Math.abs(step / steps[0] - 1) < 0.05);
  return isEven && steps.length > 2 && !column.numbers.every(Number.isInteger)
    ? tryOut([column])
    : null;
}

function* rivalsOf(first: Layout, tryOut: Try): Generator<Layout | null> {
  const { time, columns } = first;
  const isDated = time !== null && time.format !== 'number' && !hasOnlyClocks(time);
  for (const column of columns.slice(0, COLUMNS_TO_TRY)) {
    // Other columns do not compete with dates, but the same ones may be read better.
    if (isDated && !time.columns.includes(column)) continue;
    const isDate =
      column.kind === 'text'
        ? holdsDates(column)
        : !isDated && holdsCompactDates(column) && column.name === '' && repeats([column]);
    const date = isDate
      ? tryOut(holdsOnlyDates(column) ? withTimeOfDay([column], columns) : [column])
      : null;
    // A number that looks like a date, and does not change, needs a clock to be believed.
    yield date && column.kind === 'number' && date.time?.columns.length === 1
      ? withDigitClock(date, tryOut)
      : date;
    yield ordinalDate(column, first, tryOut);
    if (!isDated || time.parts[0] === 'stamp') yield yearlessDate(column, first, tryOut);
    if (!time) yield unnamedAxis(column, first, tryOut);
  }
}

/** Of the ways to find a time in the columns, the one whose times make the most sense. */
export function withBestTime(first: Layout, settings: ImportSettings): Layout {
  if (settings.timeColumns || settings.timeFormat || first.lanes.length > 0) return first;
  const tryOut: Try = (columns, timeFormat) => {
    if (columns.some(({ index }) => settings.keyColumns?.includes(index))) return null;
    try {
      return withTime(first, columns, { ...settings, timeFormat });
    } catch (error) {
      if (error instanceof FileFault) return null;
      throw error;
    }
  };
  const plain = withoutFlags(first, tryOut);
  const rivals = [plain, ...rivalsOf(first, tryOut)]
    .flatMap((rival) => [rival, rival && withDigitClock(rival, tryOut)])
    .filter((rival): rival is Layout => rival !== null && rival !== plain);
  const best = greatest(rivals, timeSense);
  return best && timeSense(best) > Math.max(LEAST_SENSE, timeSense(plain) + MARGIN) ? best : plain;
}
