import { DAY, MILLISECOND, SECOND } from '../../series/zone';
import type { ImportSettings } from '../terms/settings';
import { dateOf } from './calendar';

// Typed cells are written as text that the layout logic cannot mistake.

export const TABBED = { encoding: 'utf-8', separator: '\t' } as const satisfies ImportSettings;

const LAST_DAY = Date.UTC(9999, 11, 31) * MILLISECOND;
const FIRST_DAY = Date.UTC(1000, 0) * MILLISECOND;

/** Each row stays one line, so a notice's line is the sheet's row. */
export function textCell(text: string): string {
  if (!/[\t\r\n"]/.test(text)) return text;
  const line = text.replace(/[\t\r\n]+/g, ' ');
  return line.includes('"') ? `"${line.replaceAll('"', '""')}"` : line;
}

/** Beside text with decimal commas, 1.250 would pass for thousands. */
export function numberCell(digits: string): string {
  return digits.at(-4) === '.' && !/e/i.test(digits) ? `${digits}0` : digits;
}

function twoDigits(number: number): string {
  return number < 10 ? `0${number}` : String(number);
}

/** A time of day, or a duration of any number of hours. */
export function clockCell(microseconds: number): string {
  const seconds = Math.floor(microseconds / SECOND);
  const minutes = Math.floor(seconds / 60);
  const fraction = microseconds % SECOND;
  const clock = `${twoDigits(Math.floor(minutes / 60))}:${twoDigits(minutes % 60)}:${twoDigits(seconds % 60)}`;
  return fraction === 0 ? clock : `${clock}.${String(fraction).padStart(6, '0')}`;
}

export function stampCell(microseconds: number): string {
  if (!(microseconds >= FIRST_DAY && microseconds < LAST_DAY)) return '#DATE!';
  const midnight = Math.floor(microseconds / DAY) * DAY;
  const [year, month, day] = dateOf(midnight);
  return `${year}-${twoDigits(month)}-${twoDigits(day)} ${clockCell(microseconds - midnight)}`;
}
