import { parseClockCell } from './clock-text';
import { numberValue, plainNumber, splitNumber } from './number-text';
import { parseCommonTime } from './time-text';
import { booleanValue, isMissingMark } from './words';

/** A `time` is a date, a time of day or both. */
export type CellKind = 'empty' | 'missing' | 'number' | 'time' | 'text';

const FAILED_VALUE = /^([-+]?inf(inity)?|#[a-z/0]+[!?])$/;

function isNumber(cell: string): boolean {
  const number = splitNumber(cell);
  if (!number) return false;
  return !Number.isNaN(numberValue(number, '.')) || !Number.isNaN(numberValue(number, ','));
}

/** What a cell looks like, before anything is known of its column. */
export function cellKind(cell: string): CellKind {
  if (cell === '') return 'empty';
  if (!Number.isNaN(plainNumber(cell, '.')) || !Number.isNaN(plainNumber(cell, ','))) {
    return 'number';
  }
  const lowerCase = cell.toLowerCase();
  // In lower case, mm is more likely a name or a unit.
  if (isMissingMark(lowerCase) && cell !== 'mm') return 'missing';
  if (FAILED_VALUE.test(lowerCase)) return 'missing';
  if (booleanValue(lowerCase) !== undefined) return 'number';
  if (parseCommonTime(cell)) return 'time';
  if (isNumber(cell)) {
    return /^\d\d? ?[ap]m$/.test(lowerCase) && cell !== lowerCase ? 'time' : 'number';
  }
  return parseClockCell(cell) ? 'time' : 'text';
}

export function isValue(kind: CellKind | undefined): boolean {
  return kind === 'number' || kind === 'time';
}

/** A value that could also be a name, such as `No` or `10cm`. */
export function isWordy(cell: string): boolean {
  return /^[\d.]*\s?\p{L}+$/u.test(cell);
}
