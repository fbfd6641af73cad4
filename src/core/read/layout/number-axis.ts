import { splitNumber } from '../cells/number-text';
import { secondsIn } from '../cells/units';
import type { Column } from './columns';
import { leads, steadiness } from './time-forms';
import { hasOtherUnitThanTime, isKeyName, isPlainTimeName, mentionsTime } from './vocabulary';

const STEP_NAME = /^(year|month|(time.?)?step)s?$/i;

/** `T` is as often a temperature, `min` a minimum, and `second` the one after `first`. */
function measuresSomethingElse(column: Column, columns: readonly Column[]): boolean {
  const { name, unit, cells, numbers } = column;
  const suffix = splitNumber(cells[0])?.suffix ?? '';
  if (hasOtherUnitThanTime(name) || /°|^(K|deg.*)$/.test(unit)) return true;
  if (suffix !== '' && secondsIn(suffix) === null) return true;
  if (name === 'T') return numbers[0] > 1 || !leads(column, columns);
  return columns.some((other) => /^(min max|second first)$/i.test(`${name} ${other.name}`));
}

/** Whether each fall comes where another column changes, as when the time starts again for a key. */
function restartsWithKey({ numbers, index }: Column, columns: readonly Column[]): boolean {
  const falls = [...numbers.keys()].filter((row) => numbers[row] < numbers[row - 1]);
  const changesAt = ({ cells }: Column, row: number): boolean => cells[row] !== cells[row - 1];
  const keys = columns.filter(
    (other) => other.kind === 'text' || other.index < index || isKeyName(other.name),
  );
  const isSteadyBetween = (key: Column): boolean =>
    numbers.filter((_, row) => row > 0 && changesAt(key, row)).length <= numbers.length / 2;
  const steadyKeys = keys.filter(isSteadyBetween);
  return falls.every((row) => steadyKeys.some((key) => changesAt(key, row)));
}

function isNumberAxis(column: Column, columns: readonly Column[]): boolean {
  const { name, numbers, unit } = column;
  const isPlain = isPlainTimeName(name);
  const isHinted = mentionsTime(name) || secondsIn(unit) !== null || STEP_NAME.test(name);
  if (numbers.length === 0 || !(isPlain || (isHinted && leads(column, columns)))) return false;
  const isAlone = columns.every((other) => other === column || other.kind === 'empty');
  if (isAlone || measuresSomethingElse(column, columns)) return false;

  const distinct = new Set(numbers).size;
  if (distinct === 1) return isPlain && numbers.length === 1;
  const falls = numbers.filter((number, row) => number < numbers[row - 1]).length;
  if (falls === 0 || !isPlain) return falls === 0;
  // One letter and a few rows are too little to reorder a file by.
  if (name.length === 1 && numbers.length <= 10) return restartsWithKey(column, columns);
  if (steadiness(numbers) === 1) return leads(column, columns);
  // A few rows may be out of place, but an hour of the day goes round.
  const hasStrays = falls <= Math.max(1, numbers.length / 10) && distinct >= 0.9 * numbers.length;
  return (
    (hasStrays && (numbers.length > 10 || leads(column, columns))) ||
    restartsWithKey(column, columns)
  );
}

/** A rising column of numbers that is named like time. */
export function findNumberAxis(columns: readonly Column[]): Column[] | null {
  const axes = columns.filter((column) => isNumberAxis(column, columns));
  const axis = axes.find(({ name }) => isPlainTimeName(name)) ?? axes[0];
  return axis ? [axis] : null;
}
