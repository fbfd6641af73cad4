import { extentOf } from './interval';

/** What a series looks like, where that calls for a transform before it is compared. */
export type Trait = 'running total' | 'wrapping angle';

const FEWEST_POINTS = 20;
/** The start of a long series tells as much as all of it, and costs its first chart nothing. */
const MOST_POINTS = 50_000;
const FULL_TURN = 360;

function isRunningTotal(values: Float64Array): boolean {
  let rises = 0;
  let falls = 0;
  for (let i = 1; i < values.length; i++) {
    rises += Number(values[i] > values[i - 1]);
    falls += Number(values[i] < values[i - 1]);
  }
  // A meter is reset now and then.
  return rises >= FEWEST_POINTS && falls <= 0.005 * rises;
}

/** It fills one turn, and its long steps go nearly all the way round, unlike those of noise. */
function isWrappingAngle(values: Float64Array): boolean {
  const { from, to } = extentOf(values);
  if (to - from > FULL_TURN || to - from < 0.9 * FULL_TURN || from < -180 || to > 360) return false;
  let wraps = 0;
  let halfTurns = 0;
  for (let i = 1; i < values.length; i++) {
    const step = Math.abs(values[i] - values[i - 1]) / FULL_TURN;
    if (step > 0.8) wraps++;
    else if (step > 0.4 && step < 0.6) halfTurns++;
  }
  return wraps > 2 * halfTurns;
}

export function traitOf(present: Float64Array): Trait | undefined {
  if (present.length < FEWEST_POINTS) return undefined;
  const start = present.subarray(0, MOST_POINTS);
  if (isWrappingAngle(start)) return 'wrapping angle';
  return isRunningTotal(start) ? 'running total' : undefined;
}
