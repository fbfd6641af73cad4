import { seededRandom } from '../base/random';

export interface Spacing {
  /** The median step between distinct times; 0 where there are fewer than two. */
  readonly step: number;
  /** Whether every step is within 5% of the median. */
  readonly even: boolean;
  /** Whether every step is the same. */
  readonly isExact: boolean;
}

/** A step longer than this many median steps is an outage. */
export const OUTAGE_STEPS = 5;
const EVEN_TOLERANCE = 0.05;
/** Longer series take their median from a sample of this many steps. */
const MOST_STEPS = 50_001;

const known = new WeakMap<Float64Array, Spacing>();

function medianStep(times: Float64Array): number {
  const count = Math.max(0, times.length - 1);
  const steps = new Float64Array(Math.min(count, MOST_STEPS));
  // Random rows, since a fixed stride could keep time with a rhythm in the steps.
  const random = seededRandom(1);
  for (let i = 0; i < steps.length; i++) {
    const row = count > MOST_STEPS ? Math.floor(random() * count) : i;
    steps[i] = times[row + 1] - times[row];
  }
  const sorted = steps.filter((step) => step > 0).sort();
  if (sorted.length === 0) return 0;
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

function isEven(times: Float64Array, step: number, tolerance: number): boolean {
  for (let i = 1; i < times.length; i++) {
    if (Math.abs(times[i] - times[i - 1] - step) > tolerance) return false;
  }
  return step > 0;
}

export function spacingOf(times: Float64Array): Spacing {
  let spacing = known.get(times);
  if (!spacing) {
    const first = times[1] - times[0];
    const isExact = isEven(times, first, 0);
    const step = isExact ? first : medianStep(times);
    spacing = { step, isExact, even: isExact || isEven(times, step, step * EVEN_TOLERANCE) };
    known.set(times, spacing);
  }
  return spacing;
}

/** Returns a test of whether the rows from `start` to `end` bridge an outage. */
export function outageTest(times: Float64Array): (start: number, end: number) => boolean {
  const { step, even } = spacingOf(times);
  if (even) return () => false;
  const outagesBefore = new Int32Array(times.length);
  for (let i = 1; i < times.length; i++) {
    const isOutage = times[i] - times[i - 1] > OUTAGE_STEPS * step;
    outagesBefore[i] = outagesBefore[i - 1] + (isOutage ? 1 : 0);
  }
  return (start, end) => outagesBefore[end] > outagesBefore[start];
}
