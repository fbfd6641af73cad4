import { presentPoints } from './present';
import { spacingOf } from './spacing';
import type { Points } from './table';

const MOST_SWITCH_POSITIONS = 3;
/** A log of changes may still repeat a value now and then, as when its logger restarts. */
const MOST_REPEATS = 0.05;
const SAMPLE_ROWS = 5_000;

const known = new WeakMap<Float64Array, boolean>();

function isSwitch(values: Float64Array): boolean {
  const positions = new Set<number>();
  for (let i = 0; i < values.length; i++) {
    if (i > 0 && values[i] === values[i - 1]) continue;
    if (positions.add(values[i]).size > MOST_SWITCH_POSITIONS) return false;
  }
  return values.length > 2 * positions.size || values.every((value) => value === 0 || value === 1);
}

/** Rows at no fixed rhythm, each with a new value, from a set of values that recur. */
function isLoggedOnChange({ times, values }: Points): boolean {
  const { step } = spacingOf(times);
  const count = Math.min(values.length, SAMPLE_ROWS);
  let repeats = 0;
  let onTheBeat = 0;
  for (let i = 1; i < count; i++) {
    if (values[i] === values[i - 1]) repeats++;
    if (Math.abs(times[i] - times[i - 1] - step) <= step / 4) onTheBeat++;
  }
  const recurs = new Set(values.subarray(0, count)).size <= count / 2;
  return recurs && repeats <= MOST_REPEATS * count && onTheBeat < count / 2;
}

/** Whether each value holds until the next one, as a switch's does, and that of a log of changes. */
export function holdsValue(points: Points): boolean {
  let holds = known.get(points.values);
  if (holds === undefined) {
    const present = presentPoints(points);
    holds = present.values.length > 1 && (isSwitch(present.values) || isLoggedOnChange(present));
    known.set(points.values, holds);
  }
  return holds;
}
