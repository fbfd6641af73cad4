import { clamp } from '../../../base/numbers';
import { seededRandom } from '../../../base/random';
import { vertexOf } from '../prepare/statistics';
import { deviationsOf } from './aligned';

/** A peak of the correlation. Lengths are in strides. */
export interface Location {
  readonly lag: number;
  /** The standard error of `lag`. */
  readonly error: number;
  /** The peak's height, in deviations of chance. */
  readonly deviations: number;
}

/** Where to look: within `reach` of a lag, for a peak of one sign, on the means `from` up to `to` of b. */
export interface Neighbourhood {
  readonly lag: number;
  readonly reach: number;
  readonly sign: number;
  readonly overlap: number;
  readonly from?: number;
  readonly to?: number;
}

const MOST_BLOCKS = 24;
const RESAMPLES = 48;
/** The curve is smoothed by a bell of this deviation, whose peak falls between lags without bias. */
const BELL = 0.8;
const MARGIN = 2;

/** The same random weights serve every call, so answers repeat. */
const WEIGHTS = (() => {
  const random = seededRandom(1);
  return Float64Array.from({ length: RESAMPLES * MOST_BLOCKS }, () => -Math.log(1 - random()));
})();

/** For each block and lag: the pairs present, and the sums of a, b, a², b² and ab. */
const SUMS = 6;

function addSums(
  a: Float64Array,
  b: Float64Array,
  lag: number,
  from: number,
  to: number,
  out: Float64Array,
): void {
  let [count, sumA, sumB, aa, bb, ab] = [0, 0, 0, 0, 0, 0];
  for (let i = Math.max(from, -lag), end = Math.min(to, a.length - lag); i < end; i++) {
    const x = a[i + lag];
    const y = b[i];
    if (x === 0 || y === 0) continue;
    count++;
    sumA += x;
    sumB += y;
    aa += x * x;
    bb += y * y;
    ab += x * y;
  }
  out.set([count, sumA, sumB, aa, bb, ab]);
}

function weighBlocks(
  blocks: readonly Float64Array[],
  weightOf: (block: number) => number,
): Float64Array {
  const total = new Float64Array(blocks[0].length);
  blocks.forEach((sums, block) => {
    const weight = weightOf(block);
    for (let at = 0; at < total.length; at++) total[at] += weight * sums[at];
  });
  return total;
}

function curveOf(sums: Float64Array, sign: number): number[] {
  const curve: number[] = [];
  for (let at = 0; at < sums.length; at += SUMS) {
    const [n, a, b] = [sums[at], sums[at + 1], sums[at + 2]];
    const norm = Math.sqrt((n * sums[at + 3] - a * a) * (n * sums[at + 4] - b * b));
    curve.push((sign * (n * sums[at + 5] - a * b)) / norm || 0);
  }
  return curve;
}

function smoothedAt(curve: readonly number[], place: number): number {
  let [sum, weights] = [0, 0];
  const last = Math.min(curve.length - 1, Math.floor(place + 4));
  for (let at = Math.max(0, Math.ceil(place - 4)); at <= last; at++) {
    const weight = Math.exp(-(((at - place) / BELL) ** 2) / 2);
    sum += weight * curve[at];
    weights += weight;
  }
  return sum / weights;
}

function topOf(curve: readonly number[]): number {
  let top = MARGIN;
  for (let at = MARGIN; at < curve.length - MARGIN; at++) if (curve[at] > curve[top]) top = at;
  return top;
}

function peakOf(curve: readonly number[]): number {
  let place = topOf(curve);
  for (const span of [0.5, 0.2]) {
    const heights = [-span, 0, span].map((offset) => smoothedAt(curve, place + offset));
    place += clamp(span * vertexOf(heights[0], heights[1], heights[2]), -span, span);
  }
  return place;
}

/**
 * The peak of Pearson's r between two series of news, to a fraction of a lag. Its error is that of
 * a bootstrap which gives blocks of the record random weights.
 */
export function locate(a: Float64Array, b: Float64Array, near: Neighbourhood): Location {
  const centre = Math.round(near.lag);
  const first = centre - Math.ceil(near.reach) - MARGIN;
  const lags = 2 * (centre - first) + 1;
  const from = Math.max(near.from ?? 0, first + lags > 1 ? 0 : -(first + lags - 1));
  const to = Math.min(near.to ?? b.length, b.length, a.length - first);
  const count = clamp(Math.floor((to - from) / near.overlap / 2), 4, MOST_BLOCKS);
  const edge = (block: number): number => from + Math.round(((to - from) * block) / count);
  const blocks = Array.from({ length: count }, (_, block) => {
    const sums = new Float64Array(lags * SUMS);
    for (let at = 0; at < lags; at++)
      addSums(a, b, first + at, edge(block), edge(block + 1), sums.subarray(at * SUMS));
    return sums;
  });
  const total = weighBlocks(blocks, () => 1);
  const curve = curveOf(total, near.sign);
  const place = peakOf(curve);
  let squares = 0;
  for (let resample = 0; resample < RESAMPLES; resample++) {
    const weighed = weighBlocks(blocks, (block) => WEIGHTS[resample * MOST_BLOCKS + block]);
    squares += (peakOf(curveOf(weighed, near.sign)) - place) ** 2;
  }
  const top = topOf(curve);
  // A curve that still rises at the edge has its peak elsewhere.
  const isPeak = curve[top] >= Math.max(curve[top - 1], curve[top + 1]);
  return {
    lag: first + place,
    error: Math.sqrt((squares / RESAMPLES) * ((count + 1) / (count - 1))),
    deviations: isPeak ? deviationsOf(curve[top], total[top * SUMS] / near.overlap) : 0,
  };
}
