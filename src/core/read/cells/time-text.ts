import { DAY } from '../../series/zone';
import { fullYear, LEAP_YEAR, monthNamed, startOfDate, startOfWeek } from './calendar';
import { parseClock, parseOffset, type WrittenClock } from './clock-text';

/** Three numbers whose order the text does not tell, such as 03/01/24. */
export type OpenDate = readonly [number, number, number];

export interface WrittenTime extends WrittenClock {
  /** Midnight in microseconds, unless the order is open. */
  readonly date: number | OpenDate;
  /** The year, where it has two digits. */
  readonly shortYear?: number;
}

type WrittenDate = Pick<WrittenTime, 'date' | 'shortYear'>;
type DateForm = readonly [
  pattern: RegExp,
  read: (parts: string[]) => WrittenDate,
  hasWord: boolean,
];

function known(yearText: string, month: number | string, day: number | string): WrittenDate {
  const year = Number(yearText);
  const date = startOfDate(fullYear(year), Number(month), Number(day));
  return yearText.length === 2 ? { date, shortYear: year } : { date };
}

function quarter(year: string, number: string): WrittenDate {
  return known(year, 3 * Number(number) - 2, 1);
}

const MONTH = String.raw`(\p{L}{3,10})\.?`;
const DAY_OF_MONTH = String.raw`(\d\d?)(?:st|nd|rd|th|er|\.)?`;
const YEAR = String.raw`(\d{4}|\d\d)(?!\d)`;
const GAP = String.raw`(?: de |[-/, ]{0,2})`;

function form(pattern: string, read: DateForm[1]): DateForm {
  return [new RegExp(`^${pattern}`, 'iu'), read, pattern.includes(MONTH)];
}

// Each form matches the start of a cell, and a clock may follow.
const DATE_FORMS: readonly DateForm[] = [
  form(String.raw`(\d{4})[-/._年년] ?(\d\d?)[-/._月월] ?(\d\d?)(?!\d)[日일.]?`, ([y, m, d]) =>
    known(y, m, d),
  ),
  form(
    String.raw`(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)(?!\d)\.?`,
    ([first, , second, third]) => ({
      date: [Number(first), Number(second), Number(third)],
    }),
  ),
  form(String.raw`((?:1[6-9]|2[01])\d\d)(\d\d)(\d\d)`, ([y, m, d]) => known(y, m, d)),
  form(DAY_OF_MONTH + GAP + MONTH + GAP + YEAR, ([d, m, y]) => known(y, monthNamed(m), d)),
  form(`${MONTH}${GAP}${DAY_OF_MONTH}[-/, ]+${YEAR}`, ([m, d, y]) => known(y, monthNamed(m), d)),
  form(String.raw`(\d{4})${GAP}${MONTH}${GAP}(\d\d?)`, ([y, m, d]) => known(y, monthNamed(m), d)),
  // A longer period counts as its first day.
  form(String.raw`(\d{4})(?:[-/.年]|[- ]?M|(?=\d\d$))(\d\d?)月?$`, ([y, m]) => known(y, m, 1)),
  form(String.raw`(\d\d?)[-/.](\d{4})$`, ([m, y]) => known(y, m, 1)),
  form(`${MONTH}${GAP}${YEAR}$`, ([m, y]) => known(y, monthNamed(m), 1)),
  form(String.raw`(\d{4})${GAP}${MONTH}$`, ([y, m]) => known(y, monthNamed(m), 1)),
  form(String.raw`(\d{4})${GAP}Q([1-4])$`, ([y, q]) => quarter(y, q)),
  form(String.raw`Q([1-4])${GAP}(\d{4})$`, ([q, y]) => quarter(y, q)),
  form(String.raw`(\d{4})-?W(\d\d)(?:-?([1-7]))?`, ([y, week, day = '1']) => ({
    date: startOfWeek(Number(y), Number(week)) + (Number(day) - 1) * DAY,
  })),
  form(String.raw`(\d{4})-([0-2]\d\d|3[0-5]\d|36[0-6])(?!\d)`, ([y, day]) => ({
    date: startOfDate(Number(y), 1, 1) + (Number(day) - 1) * DAY,
  })),
  form(String.raw`(\d{4})(?:年|\.0)?$`, ([y]) => known(y, 1, 1)),
];

/** Patterns with all of Unicode's letters take milliseconds to compile, and most files need none. */
const MAY_HAVE_WORD = /[a-z]{2}|[^ -~]/i;
const LONGEST_TIME = 80;
const WEEKDAY =
  /^(\p{L}{2,3}|tues|thurs?|\p{L}+(day|tag|woch|dag|di|es)|dimanche|sábado|domingo)\.?,? /iu;
/** A period counts as its start. */
const END_OF_PERIOD = / [-–] \d.*/;
const YEAR_AFTER_CLOCK = /^(\p{L}{3} \d\d?) (\d\d:.+) (\d{4})$/u;
const CLOCK_BEFORE_DATE = /^(\d\d?:[\d:.]+(?: ?[AP]M)?),? (.+)$/i;
const BEFORE_CLOCK = /^(?:,? at |[T_:@,\s-]*)/i;
const COMPACT_CLOCK = /^(\d\d)-?(\d\d)(?:-?(\d\d)(?:\.?(\d{3,}))?)?(?![\d:])/;

/** ISO's start/end and start/duration, and a range in brackets as pandas and databases write it. */
const INTERVAL = /^[[(]?"?(\d{4}-\d\d-\d\d[^/,"]*?)"?(?:\/(?:P|\d\d:)|(?:\/|--|, ?"?| to )\d{4}-)/;
const THEN_CLOCK = String.raw`(?=$|[T, ]+\d\d?:)`;
const YEARLESS_FORMS: readonly (readonly [RegExp, string])[] = [
  [new RegExp(String.raw`^(\d\d?([-/.])\d\d?)\.?${THEN_CLOCK}`), `$1$02${LEAP_YEAR}`],
  [new RegExp(String.raw`^${MONTH} +\d\d?${THEN_CLOCK}`, 'u'), `$& ${LEAP_YEAR}`],
  [new RegExp(String.raw`^\d\d?[-. ]+${MONTH}${THEN_CLOCK}`, 'u'), `$& ${LEAP_YEAR}`],
  [/^\d\d?[月월]/, `${LEAP_YEAR}年$&`],
];

function spellOutClock(
  _: string,
  hour: string,
  minute: string,
  second = '0',
  fraction = '0',
): string {
  return `${hour}:${minute}:${second}.${fraction}`;
}

function withClock(date: WrittenDate, rest: string): WrittenTime | null {
  const { shortYear } = date;
  const offset = /^( ?[A-Z]{3}|\+|Z$)/.test(rest) ? parseOffset(rest.trim()) : NaN;
  if (rest === '' || !Number.isNaN(offset)) return { date: date.date, shortYear, clock: 0, offset };
  const text = rest.replace(BEFORE_CLOCK, '').replace(COMPACT_CLOCK, spellOutClock);
  const clock = parseClock(text, true);
  return clock && { date: date.date, shortYear, ...clock };
}

function parseDateFirst(text: string): WrittenTime | null {
  for (const [pattern, read, hasWord] of DATE_FORMS) {
    const match = (!hasWord || MAY_HAVE_WORD.test(text)) && pattern.exec(text);
    if (!match) continue;
    const date = read(match.slice(1));
    const time = Number.isNaN(date.date) ? null : withClock(date, text.slice(match[0].length));
    if (time) return time;
  }
  return null;
}

function withWordsInOrder(text: string): string {
  return text
    .replace(WEEKDAY, (word) => (Number.isNaN(monthNamed(word.replace(/[., ]/g, ''))) ? '' : word))
    .replace(YEAR_AFTER_CLOCK, '$1 $3 $2');
}

/** A date, with or without a time of day, in a form that is surely one. */
export function parseCommonTime(cell: string): WrittenTime | null {
  if (cell.length > LONGEST_TIME || !/\d\d/.test(cell)) return null;
  const time = parseDateFirst(cell);
  if (time) return time;
  const start = cell.replace(/\s+/g, ' ').replace(END_OF_PERIOD, '');
  const inOrder = MAY_HAVE_WORD.test(start) ? withWordsInOrder(start) : start;
  const rearranged = inOrder.replace(CLOCK_BEFORE_DATE, '$2 $1');
  return rearranged === cell ? null : parseDateFirst(rearranged);
}

/** Also takes the forms that count only where they make better times than any other column. */
export function parseWrittenTime(cell: string): WrittenTime | null {
  const start = cell.length > LONGEST_TIME * 2 ? undefined : INTERVAL.exec(cell)?.[1];
  return parseCommonTime(cell) ?? (start === undefined ? null : parseCommonTime(start));
}

/** Reads it as in a leap year, until all the rows have shown whether it was one. */
export function parseYearlessTime(cell: string): WrittenTime | null {
  if (cell.length > LONGEST_TIME) return null;
  for (const [pattern, withYear] of YEARLESS_FORMS) {
    if (pattern.test(cell)) return parseCommonTime(cell.replace(pattern, withYear));
  }
  return null;
}
