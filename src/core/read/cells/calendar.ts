import { DAY, MILLISECOND } from '../../series/zone';

/** Measurements lie in the past, so two-digit years from here on are of the 1900s. */
export const FIRST_SHORT_YEAR_OF_1900S = 40;

/** Dates without a year are read as in this one, which has every date. */
export const LEAP_YEAR = 1972;

const LOCALES = ['en', 'de', 'fr', 'es', 'it', 'pt', 'nl'];
const ENGLISH_MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
/** Filled when first needed, as the locales are slow to load. */
const monthsByName = new Map<string, number>();

export function fullYear(year: number): number {
  if (year >= 100) return year;
  return year + (year < FIRST_SHORT_YEAR_OF_1900S ? 2000 : 1900);
}

/** Midnight of a date, in microseconds, or NaN if the calendar has no such date. */
export function startOfDate(year: number, month: number, day: number): number {
  const isWhole = Number.isInteger(year) && Number.isInteger(month) && Number.isInteger(day);
  if (!isWhole || year < 100 || year > 9999 || month < 1 || month > 12 || day < 1) return NaN;
  const start = Date.UTC(year, month - 1, day);
  return day <= 28 || start < Date.UTC(year, month, 1) ? start * MILLISECOND : NaN;
}

export function dateOf(time: number): [year: number, month: number, day: number] {
  const date = new Date(Math.floor(time / MILLISECOND));
  return [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
}

/** The Monday of an ISO week. The 4th of January is always in week 1. */
export function startOfWeek(year: number, week: number): number {
  if (week < 1 || week > 53) return NaN;
  const fourth = startOfDate(year, 1, 4);
  const daysSinceMonday = (new Date(fourth / MILLISECOND).getUTCDay() + 6) % 7;
  return fourth + (7 * (week - 1) - daysSinceMonday) * DAY;
}

function listMonthNames(): Map<string, number> {
  const months = new Map(Object.entries({ sept: 9, mrz: 3 }));
  for (const locale of LOCALES) {
    const format = new Intl.DateTimeFormat(locale, { month: 'long', timeZone: 'UTC' });
    for (let month = 1; month <= 12; month++) {
      const name = format.format(Date.UTC(2000, month - 1)).toLowerCase();
      for (const length of [3, 4, name.length]) months.set(name.slice(0, length), month);
    }
  }
  // It begins both juin and juillet.
  months.delete('jui');
  return months.set('mrt', 3);
}

/** From 1 to 12, or NaN. */
export function monthNamed(name: string): number {
  const lowerCase = name.toLowerCase();
  const english = ENGLISH_MONTHS.indexOf(lowerCase);
  if (english >= 0) return english + 1;
  if (monthsByName.size === 0)
    listMonthNames().forEach((month, key) => monthsByName.set(key, month));
  return monthsByName.get(lowerCase) ?? NaN;
}
