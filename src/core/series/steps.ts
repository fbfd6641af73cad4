import { presentPoints } from './present';
import { spacingOf } from './spacing';
import type { Points } from './table';

const MOST_SWITCH_POSITIONS = 3;
/** A log of changes may still repeat a value now and then, as when its logger restarts. */
const MOST_REPEATS = 0.05;
const SAMPLE_ROWS = 5_000;

/** How a series whose values hold until the next was logged: at every beat, or only on a change. */
export type Holding = 'sampled' | 'on change' | null;

const known = new WeakMap<Float64Array, Holding>();

function isSwitch(values: Float64Array): boolean {
  const positions = new Set<number>();
  for (let i = 0; i < values.length; i++) {
    if (i > 0 && values[i] === values[i - 1]) continue;
    if (positions.add(values[i]).size > MOST_SWITCH_POSITIONS) return false;
  }
  return values.length > 2 * positions.size || values.every((value) => value === 0 || value === 1);
}

function judgeHolding({ times, values }: Points, isState: boolean): Holding {
  const { step } = spacingOf(times);
  const count = Math.min(values.length, SAMPLE_ROWS);
  let repeats = 0;
  let onTheBeat = 0;
  for (let i = 1; i < count; i++) {
    if (values[i] === values[i - 1]) repeats++;
    if (Math.abs(times[i] - times[i - 1] - step) <= step / 4) onTheBeat++;
  }
  const alwaysChanges = repeats <= MOST_REPEATS * count;
  if (isState || isSwitch(values)) return alwaysChanges ? 'on change' : 'sampled';
  // A set point takes many values, but they recur, and its rows keep no beat.
  const recurs = new Set(values.subarray(0, count)).size <= count / 2;
  return alwaysChanges && recurs && onTheBeat < count / 2 ? 'on change' : null;
}

export function holdingOf(points: Points): Holding {
  let holding = known.get(points.values);
  if (holding === undefined) {
    const present = presentPoints(points);
    holding = present.values.length > 1 ? judgeHolding(present, 'labels' in points) : null;
    known.set(points.values, holding);
  }
  return holding;
}

/** Whether each value holds until the next one, as a switch's does, and that of a log of changes. */
export function holdsValue(points: Points): boolean {
  return holdingOf(points) !== null;
}
