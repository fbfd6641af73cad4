import { formatOffset, type Zone } from '../../series/zone';
import { parseClockCell } from '../cells/clock-text';
import { parseWrittenTime } from '../cells/time-text';
import { secondsIn } from '../cells/units';
import { FileFault } from '../terms/fault';
import type { ImportSettings } from '../terms/settings';
import { quoted } from '../terms/wording';
import { columnLabel, type Column } from './columns';
import type { Grid } from './grid';
import {
  epochFormatOf,
  holdsClocks,
  holdsCompactDates,
  holdsDates,
  holdsDottedClocks,
  holdsHalvesOfDay,
  holdsMonthNames,
  holdsSerialDates,
  isWholeWithin,
  liesWithin,
  secondsPerUnitOf,
} from './time-forms';
import { DATE_PART_ORDER, namesDatePart, wordsOf, type DatePart } from './vocabulary';
import { offsetInNames, zoneInName } from './zone-names';

export type TimeFormat = Exclude<ImportSettings['timeFormat'], undefined | 'date-no-year'>;

/** What one column adds to a row's time. A `serial` is in days since 1900, as in a spreadsheet. */
export type TimePart =
  | DatePart
  | 'stamp'
  | 'clock'
  | 'halfOfDay'
  | 'hhmm'
  | 'hhmmss'
  | 'dayFraction'
  | 'serial'
  | 'number';

export interface TimePlan {
  readonly columns: readonly Column[];
  readonly parts: readonly TimePart[];
  readonly format: TimeFormat;
  readonly isYearless: boolean;
  readonly zone: Zone;
  /** False where the times are what a wall clock showed. */
  readonly holdsInstants: boolean;
  /** For the format `number`. */
  readonly secondsPerUnit: number | null;
}

const AXIS_UNIT_SETTING = /^(horizontal|time|x)[ _-]?(axis )?units?:?$/i;

function isYears(column: Column): boolean {
  const isNamed = namesDatePart(column.name, 'year') || wordsOf(column.name).includes('date');
  return isNamed && isWholeWithin(column, 1000, 2200);
}

function isSerial(column: Column): boolean {
  const isNamed =
    /date|datum|fecha|日期|日付/i.test(column.name) && secondsPerUnitOf(column) === null;
  // Under a name like Time, it takes steps of less than a day to tell days from seconds.
  const hasClock = column.numbers.some((number) => !Number.isInteger(number * 1000));
  return holdsSerialDates(column) && (isNamed || (hasClock && secondsPerUnitOf(column) === null));
}

function guessFormat(timeColumns: readonly Column[], all: readonly Column[]): TimeFormat {
  const [column] = timeColumns;
  if (timeColumns.length > 1) return 'date';
  if (holdsClocks(column) && !holdsDates(column)) {
    return /elapsed|duration|relative|delta/i.test(column.name) || / days?,? /.test(column.cells[0])
      ? 'number'
      : 'date';
  }
  if (
    column.kind !== 'number' ||
    holdsCompactDates(column) ||
    isYears(column) ||
    isSerial(column)
  ) {
    return 'date';
  }
  // IoTDB counts in milliseconds, however small the numbers are.
  const hasPaths = all.some(
    ({ name, cells }) => name.startsWith('root.') || cells[0].startsWith('root.'),
  );
  return epochFormatOf(column) ?? (hasPaths && column.name === 'Time' ? 'epoch-ms' : 'number');
}

function timeOfDayPart(column: Column): TimePart {
  if (liesWithin(column, 0, 1) && !column.numbers.every(Number.isInteger)) return 'dayFraction';
  if (column.cells.every((cell) => cell.length <= 2) && liesWithin(column, 0, 24)) return 'hour';
  return column.cells.every((cell) => cell.length <= 4) ? 'hhmm' : 'hhmmss';
}

/** A column is the part that its cells or its name show, or else the next smaller one. */
function nextPart(column: Column, taken: readonly TimePart[]): TimePart {
  const hasDay = taken.some((part) => ['stamp', 'serial', 'day', 'dayOfYear'].includes(part));
  if (holdsHalvesOfDay(column)) return 'halfOfDay';
  if (holdsClocks(column) && (hasDay || !holdsDates(column))) return 'clock';
  if (hasDay && !taken.includes('hour') && holdsDottedClocks(column)) return 'clock';
  if (column.kind === 'time' || (!hasDay && holdsCompactDates(column))) return 'stamp';
  const free = DATE_PART_ORDER.filter((part) => !taken.includes(part));
  const small = DATE_PART_ORDER.slice(DATE_PART_ORDER.indexOf('hour'));
  const possible = hasDay ? free.filter((part) => small.includes(part)) : free;
  const named = possible.find((part) => namesDatePart(column.name, part));
  if (named) return named;
  if (taken.length === 0 && holdsSerialDates(column)) return 'serial';
  if (hasDay && !taken.includes('hour')) return timeOfDayPart(column);
  return possible.find((part) => part !== 'dayOfYear' && part !== 'quarter') ?? 'millisecond';
}

/** After a year, a day without a month, or a number that cannot be a month. */
function holdsDayOfYear(column: Column, next: Column | undefined): boolean {
  const named = DATE_PART_ORDER.find((part) => namesDatePart(column.name, part));
  if (named) return named === 'day' && !namesDatePart(next?.name ?? '', 'month');
  const isMonthThenDay = liesWithin(column, 1, 12) && (!next || liesWithin(next, 1, 31));
  return isWholeWithin(column, 1, 366) && !isMonthThenDay;
}

function yearlessParts(columns: readonly Column[]): TimePart[] {
  const [first] = columns;
  const isMonth = first.kind === 'number' || holdsMonthNames(first);
  const parts: TimePart[] = ['year', isMonth ? 'month' : 'stamp'];
  for (const column of columns.slice(1)) parts.push(nextPart(column, parts));
  return parts.slice(1);
}

function partsOf(columns: readonly Column[], format: TimeFormat, edition?: 1): TimePart[] {
  const [first] = columns;
  if (format !== 'date') {
    if (columns.length === 1) {
      return [format === 'number' && holdsClocks(first) ? 'clock' : 'number'];
    }
    throw new FileFault(
      'Only dates can come from several time columns. Choose one column, or the format “date”.',
    );
  }
  if (columns.length === 1 && first.kind !== 'time') {
    return [holdsSerialDates(first) ? 'serial' : 'stamp'];
  }
  // A written date goes first, since it decides what the other columns can be.
  const dates = columns.filter((column) => column.kind === 'time' && !holdsClocks(column));
  const parts = new Map<Column, TimePart>();
  for (const column of new Set([...dates, ...columns])) {
    const taken = [...parts.values()];
    const mayBeOrdinal = taken.join() === 'year' && edition !== 1;
    const isOrdinal = mayBeOrdinal && holdsDayOfYear(column, columns[columns.indexOf(column) + 1]);
    parts.set(column, isOrdinal ? 'dayOfYear' : nextPart(column, taken));
  }
  const found = columns.map((column) => parts.get(column) ?? 'stamp');
  if (found.some((part) => ['stamp', 'serial', 'year', 'clock'].includes(part))) return found;
  throw new FileFault(
    `No date starts with the column ${quoted(columnLabel(first))}. Choose other time columns.`,
  );
}

function firstWrittenOffset(columns: readonly Column[], parts: readonly TimePart[]): number {
  const offsets = columns.map(({ cells }, index) => {
    const parse = parts[index] === 'clock' ? parseClockCell : parseWrittenTime;
    const cell =
      parts[index] === 'clock' || parts[index] === 'stamp' ? cells.find(parse) : undefined;
    return cell === undefined ? NaN : (parse(cell)?.offset ?? NaN);
  });
  return offsets.find(Number.isFinite) ?? NaN;
}

export function headingOf(columns: readonly Column[]): string {
  return columns.map(({ name, unit }) => `${name} ${unit}`.slice(0, 200)).join(' ');
}

/** An instrument may give the unit of its axis among the settings above the header. */
function secondsPerUnitAbove({ preamble, beside }: Grid): number | null {
  for (const cells of [...preamble.map((row) => row.cells), ...beside]) {
    if (AXIS_UNIT_SETTING.test(cells[0])) return secondsIn(cells[1] ?? '');
    if (/^x.dimension$/i.test(cells[0]) && cells[1] === 'Time') return 1;
  }
  return null;
}

export function planTime(
  columns: readonly Column[],
  all: readonly Column[],
  grid: Grid,
  settings: ImportSettings,
): TimePlan {
  const given = settings.timeFormat;
  const isYearless = given === 'date-no-year';
  const format = isYearless ? 'date' : (given ?? guessFormat(columns, all));
  const parts = isYearless ? yearlessParts(columns) : partsOf(columns, format, settings.edition);
  const written = firstWrittenOffset(columns, parts);
  const offset = Number.isNaN(written) ? offsetInNames(columns) : written;
  const named = settings.edition === 1 ? undefined : zoneInName(headingOf(columns));
  return {
    columns,
    parts,
    format,
    isYearless,
    zone: settings.zone ?? named ?? (offset ? formatOffset(offset) : 'UTC'),
    holdsInstants: format !== 'date' || !Number.isNaN(written),
    secondsPerUnit:
      parts[0] === 'clock' ? 1 : (secondsPerUnitOf(columns[0]) ?? secondsPerUnitAbove(grid)),
  };
}

export function hasOnlyClocks({ format, parts }: TimePlan): boolean {
  return (
    format === 'date' &&
    parts[0] === 'clock' &&
    parts.every((part) => ['clock', 'halfOfDay', 'millisecond'].includes(part))
  );
}
