import { newsOf, overlapOf, type Scale } from '../prepare/scales';
import type { Signal } from '../prepare/signal';
import { extentOf, quantileOf, sortedSample } from '../prepare/statistics';
import { aligned, correlationOf } from './aligned';
import type { LagWindow } from './scan';
import type { Signals } from './search';

/** The overlap must hold this much of each series' changes. */
const LEAST_COVERED = 0.8;
/** On both sides of the peak, r must fall below this; two smooth trends match at any lag. */
const FALLEN_R = 0.5;
const DIFFERENCE = [1];

const PARTS = 8;
/** Beside a lone step, a series usually moves by less than this part of the step. */
const QUIET = 0.06;

const known = new WeakMap<object, Float64Array>();

function changesOf(signal: Signal, scale: Scale): Float64Array {
  const layer = signal.layer(scale);
  if (!known.has(layer)) known.set(layer, newsOf(layer, DIFFERENCE, false));
  return known.get(layer)!;
}

function energyOf(values: Float64Array): number {
  return values.reduce((sum, value) => sum + value * value, 0);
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
  const [a, b] = signals.map((signal) => changesOf(signal, scale));
  const reach = Math.floor(Math.min(a.length, b.length) / 2);
  const [first, last] = [reach - b.length, a.length - reach];
  if (reach < 4 * overlapOf(scale)) return undefined;
  const curve = Array.from({ length: last - first + 1 }, (_, at) =>
    correlationOf(...aligned(a, b, first + at)),
  );
  let best: { lag: number; r: number } | undefined;
  for (const [at, r] of curve.entries()) {
    const lag = (first + at) * scale.stride;
    if (!(Math.abs(r) > Math.abs(best?.r ?? leastR)) || lag < window.least || lag > window.most)
      continue;
    const [partA, partB] = aligned(a, b, first + at);
    const covered = Math.min(energyOf(partA) / energyOf(a), energyOf(partB) / energyOf(b));
    const falls = (side: number[]): boolean => side.some((other) => other / r < FALLEN_R);
    if (covered >= LEAST_COVERED && falls(curve.slice(0, at)) && falls(curve.slice(at)))
      best = { lag, r };
  }
  return best;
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
