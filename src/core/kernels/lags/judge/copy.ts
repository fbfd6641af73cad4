import { min, range } from 'd3-array';
import type { News } from '../prepare/news';
import type { Prepared } from '../prepare/prepared';
import { overlapOf, type Scale } from '../prepare/scales';
import type { Signals } from '../prepare/signal';
import { aligned, correlationOf } from './aligned';
import type { LagWindow } from './curve';
import { loneEventOf } from './lone-event';

/** How far r may fall short of 1 in a copy. Many swings seldom match by chance, and the response to a step may differ from it in shape. */
const SHORTFALLS = {
  plain: { changes: 0.03, values: 0.01 },
  swinging: { changes: 0.05, values: 0.08 },
  step: { changes: 0.25, values: 0.08 },
};
const MANY_SWINGS = { events: 3, steady: 5 };
/** The overlap must hold this much of each series' changes: more where they are events, lest it pick one of two. */
const LEAST_COVERED = { events: 0.8, steady: 0.6 };
const EVENT_KURTOSIS = 3.5;
/** On both sides of the peak, r must fall below this; two smooth trends match at any lag. */
const FALLEN_R = 0.5;
/** If it falls to this on either, the series are turns of a cycle. */
const MIRRORED_R = -0.98;
const SWING_DEVIATIONS = 0.7;

function characterOf(changes: readonly News[]): 'events' | 'steady' {
  return changes.some(({ kurtosis }) => kurtosis > EVENT_KURTOSIS) ? 'events' : 'steady';
}

function coveredBy(energy: Float64Array, from: number, count: number): number {
  return (energy[from + count] - energy[from]) / energy[energy.length - 1];
}

/**
 * A lag, in cells, at which nearly all the broad changes of each series are those of the other. This
 * finds a single step or pulse, and signals too slow to offer many coincidences.
 */
export function findCopy(
  signals: Signals,
  scale: Scale,
  window: LagWindow,
): { lag: number; r: number } | undefined {
  const [a, b] = signals.map((signal) => signal.changes(scale));
  const fewest = Math.floor(Math.min(a.values.length, b.values.length) / 2);
  if (fewest < 4 * overlapOf(scale)) return undefined;
  const [first, last] = [fewest - b.values.length, a.values.length - fewest];
  const rAt = (lag: number): number => correlationOf(...aligned(a.values, b.values, lag));
  const leastCovered = LEAST_COVERED[characterOf([a, b])];
  let best = { lag: NaN, r: 1 - SHORTFALLS.step.changes };
  for (let lag = first; lag <= last; lag++) {
    if (lag * scale.stride < window.least || lag * scale.stride > window.most) continue;
    const [fromA, fromB] = [Math.max(0, lag), Math.max(0, -lag)];
    const count = Math.min(a.values.length - fromA, b.values.length - fromB);
    if (
      Math.min(coveredBy(a.energy, fromA, count), coveredBy(b.energy, fromB, count)) < leastCovered
    )
      continue;
    const r = rAt(lag);
    if (Math.abs(r) > Math.abs(best.r)) best = { lag, r };
  }

  if (Number.isNaN(best.lag)) return undefined;
  const lowest = (from: number, to: number): number =>
    min(range(from, to + 1), (lag) => rAt(lag) / best.r) ?? 1;
  const [before, after] = [lowest(first, best.lag), lowest(best.lag, last)];
  const isLonePeak = Math.max(before, after) < FALLEN_R && Math.min(before, after) > MIRRORED_R;
  return isLonePeak ? { lag: best.lag * scale.stride, r: best.r } : undefined;
}

/** How often changes go from a clear rise to a clear fall, or back. */
function countSwings(changes: Float64Array): number {
  const clear = changes.filter((change) => Math.abs(change) > SWING_DEVIATIONS);
  return clear.filter((change, at) => change * clear[at - 1] < 0).length;
}

export function shortfallOf(
  pair: readonly Prepared[],
  scale: Scale,
): { changes: number; values: number } {
  if (loneEventOf(pair) === 'step') return SHORTFALLS.step;
  const changes = pair.map(({ course }) => course.changes(scale));
  const swings = changes.map(({ values }) => countSwings(values));
  return Math.min(...swings) >= MANY_SWINGS[characterOf(changes)]
    ? SHORTFALLS.swinging
    : SHORTFALLS.plain;
}
