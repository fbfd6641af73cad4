import { overlapOf, type Scale } from '../prepare/scales';
import type { Signals } from '../prepare/signal';
import { extentOf, quantileOf, sortedSample } from '../prepare/statistics';
import { aligned, correlationOf } from './aligned';
import type { LagWindow } from './curve';

/** The overlap must hold this much of each series' changes. */
const LEAST_COVERED = 0.8;
/** On both sides of the peak, r must fall below this; two smooth trends match at any lag. */
const FALLEN_R = 0.5;
const PARTS = 8;
/** Beside a lone step, a series usually moves by less than this part of the step. */
const QUIET = 0.06;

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
  leastR: number,
): { lag: number; r: number } | undefined {
  const [a, b] = signals.map((signal) => signal.changes(scale));
  const fewest = Math.floor(Math.min(a.values.length, b.values.length) / 2);
  if (fewest < 4 * overlapOf(scale)) return undefined;
  const [first, last] = [fewest - b.values.length, a.values.length - fewest];
  const rAt = (lag: number): number => correlationOf(...aligned(a.values, b.values, lag));
  let best = { lag: NaN, r: leastR };
  for (let lag = first; lag <= last; lag++) {
    if (lag * scale.stride < window.least || lag * scale.stride > window.most) continue;
    const [fromA, fromB] = [Math.max(0, lag), Math.max(0, -lag)];
    const count = Math.min(a.values.length - fromA, b.values.length - fromB);
    if (
      Math.min(coveredBy(a.energy, fromA, count), coveredBy(b.energy, fromB, count)) < LEAST_COVERED
    )
      continue;
    const r = rAt(lag);
    if (Math.abs(r) > Math.abs(best.r)) best = { lag, r };
  }
  function fallsToward(direction: number): boolean {
    for (let lag = best.lag; lag >= first && lag <= last; lag += direction) {
      if (rAt(lag) / best.r < FALLEN_R) return true;
    }
    return false;
  }
  return fallsToward(-1) && fallsToward(1)
    ? { lag: best.lag * scale.stride, r: best.r }
    : undefined;
}

/** Whether all that a series does is to go from one steady level to another, as in a step test. */
export function isLoneStep(cells: Float64Array): boolean {
  const length = Math.floor(cells.length / PARTS);
  const parts = Array.from({ length: PARTS }, (_, part) =>
    sortedSample(cells.subarray(part * length, (part + 1) * length)),
  );
  const step = Math.abs(quantileOf(parts[PARTS - 1], 0.5) - quantileOf(parts[0], 0.5));
  const quiet = parts.filter(
    (part) => quantileOf(part, 0.9) - quantileOf(part, 0.1) < QUIET * step,
  );
  const { least, greatest } = extentOf(cells);
  return length > 1 && quiet.length > PARTS / 2 && step > (greatest - least) / 2;
}
