import { DAY, MILLISECOND } from '../../series/zone';
import { clockCell, numberCell, stampCell } from '../cells/cell-text';

/** A workbook stores times as days, and only a cell's format tells them from other numbers. */
export type NumberFormat = 'number' | 'date' | 'clock';

/** The day numbers of 1970 in the two date systems. */
export const EPOCH_DAYS = { from1900: 25_569, from1904: 24_107 };
/** Excel counts a 29 February 1900, which never was. */
const PHANTOM_DAY = 60;
/** A clock's format over more days than this hides a date. */
const LONGEST_DURATION = 10_000;

const DATE_IDS = [14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 36, 50, 51, 52, 53, 54, 57, 58];
const CLOCK_IDS = [18, 19, 20, 21, 32, 33, 34, 35, 45, 46, 47, 55, 56];
/** Quoted and escaped text, padding, and colours or locales in brackets. */
const LITERALS = /"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|standard/gi;

export function numberFormatOf(id: number, code: string | undefined): NumberFormat {
  if (code === undefined) {
    return DATE_IDS.includes(id) ? 'date' : CLOCK_IDS.includes(id) ? 'clock' : 'number';
  }
  const letters = code.slice(0, 255).replace(LITERALS, '');
  if (/[dy]/i.test(letters)) return 'date';
  if (/[hs]/i.test(letters)) return 'clock';
  return /m/i.test(letters) ? 'date' : 'number';
}

/** A workbook's days keep about a millisecond. */
function microsecondsIn(days: number): number {
  return Math.round((days * DAY) / MILLISECOND) * MILLISECOND;
}

export function formattedCell(digits: string, format: NumberFormat, epochDay: number): string {
  const days = format === 'number' || digits === '' ? NaN : Number(digits);
  if (!(days >= 0)) return numberCell(digits);
  const isFrom1900 = epochDay === EPOCH_DAYS.from1900;
  if (format === 'clock' ? days < LONGEST_DURATION : days < 1 && isFrom1900) {
    return clockCell(microsecondsIn(days));
  }
  const lag = isFrom1900 && days < PHANTOM_DAY ? 1 : 0;
  return stampCell(microsecondsIn(days) + (lag - epochDay) * DAY);
}
