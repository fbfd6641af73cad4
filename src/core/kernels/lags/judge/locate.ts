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
  /** How far from `lag` any sixth of the record peaks; Infinity if one shows little there. */
  readonly sway: number;
}

const MOST_BLOCKS = 24;
const RESAMPLES = 24;
/** The curve is smoothed by a bell of this deviation, whose peak falls between lags without bias. */
const BELL = 0.8;
/** The lags beyond its reach that the bell needs. */
export const MARGIN = 2;
const SIXTHS = 6;
/** In deviations. */
const OUT_OF_REACH = 5;
const FADED = 0.4;

/** The same random weights serve every call, so answers repeat. */
const WEIGHTS = (() => {
  const random = seededRandom(1);
  return Float64Array.from({ length: RESAMPLES * MOST_BLOCKS }, () => -Math.log(1 - random()));
})();

/** For each block and lag: the pairs present, and the sums of a, b, a², b² and ab. */
const SUMS = 6;

function sumsOf(
  a: Float64Array,
  b: Float64Array,
  from: number,
  to: number,
  reach: number,
): Float64Array {
  const sums = new Float64Array((2 * reach + 1) * SUMS);
  for (let lag = -reach, at = 0; lag <= reach; lag++, at += SUMS) {
    let count = 0,
      sumA = 0,
      sumB = 0,
      aa = 0,
      bb = 0,
      ab = 0;
    for (let i = from; i < to; i++) {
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
    sums[at] = count;
    sums[at + 1] = sumA;
    sums[at + 2] = sumB;
    sums[at + 3] = aa;
    sums[at + 4] = bb;
    sums[at + 5] = ab;
  }
  return sums;
}

function weighBlocks(
  blocks: readonly Float64Array[],
  weightOf: (block: number) => number,
): Float64Array {
  const total = new Float64Array(blocks[0].length);
  for (let block = 0; block < blocks.length; block++) {
    const sums = blocks[block];
    const weight = weightOf(block);
    for (let at = 0; at < total.length; at++) total[at] += weight * sums[at];
  }
  return total;
}

function curveOf(sums: Float64Array, sign: number): number[] {
  const curve: number[] = [];
  for (let at = 0; at < sums.length; at += SUMS) {
    const n = sums[at];
    const a = sums[at + 1];
    const b = sums[at + 2];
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

function steadinessOf(
  blocks: readonly Float64Array[],
  sign: number,
): { place: number; error: number; sway: number } {
  const count = blocks.length;
  const curve = curveOf(
    weighBlocks(blocks, () => 1),
    sign,
  );
  const [top, place] = [topOf(curve), peakOf(curve)];
  let squares = 0;
  for (let resample = 0; resample < RESAMPLES; resample++) {
    const weighed = weighBlocks(blocks, (block) => WEIGHTS[resample * MOST_BLOCKS + block]);
    squares += (peakOf(curveOf(weighed, sign)) - place) ** 2;
  }
  let sway = 0;
  for (let from = 0; from < count; from += count / SIXTHS) {
    const own = curveOf(
      weighBlocks(blocks.slice(from, from + count / SIXTHS), () => 1),
      sign,
    );
    sway = Math.max(sway, own[top] < FADED * curve[top] ? Infinity : Math.abs(peakOf(own) - place));
  }
  return { place, sway, error: Math.sqrt((squares / RESAMPLES) * ((count + 1) / (count - 1))) };
}

/**
 * The peak of Pearson's r between two excerpts of news, within ±reach and to a fraction of a lag. Its error is that of
 * a bootstrap which gives blocks of the record random weights.
 */
export function locate(
  a: Float64Array,
  b: Float64Array,
  reach: number,
  sign: number,
  overlap: number,
): Location {
  const wide = reach + MARGIN;
  const from = Math.max(
    wide,
    b.findIndex((value) => value !== 0),
  );
  const length = Math.max(0, b.findLastIndex((value) => value !== 0) + 1 - from);
  const count = SIXTHS * clamp(Math.floor(length / overlap / 2 / SIXTHS), 1, MOST_BLOCKS / SIXTHS);
  const edge = (block: number): number => from + Math.round((length * block) / count);
  const blocks = Array.from({ length: count }, (_, block) =>
    sumsOf(a, b, edge(block), edge(block + 1), wide),
  );
  const total = weighBlocks(blocks, () => 1);
  const curve = curveOf(total, sign);
  const top = topOf(curve);
  // A curve that still rises at the edge has its peak elsewhere.
  const isPeak = curve[top] >= Math.max(curve[top - 1], curve[top + 1]);
  const deviations = isPeak ? deviationsOf(curve[top], total[top * SUMS] / overlap) : 0;

  // No resample has its peak where the curve lies far below the top.
  const floor = curve[top] - (Math.abs(curve[top]) * OUT_OF_REACH) / Math.max(1, deviations);
  const first = Math.max(0, curve.findIndex((r) => r >= floor) - MARGIN - 1);
  const end = curve.findLastIndex((r) => r >= floor) + MARGIN + 2;
  const near = blocks.map((sums) => sums.subarray(first * SUMS, end * SUMS));
  const { place, error, sway } = steadinessOf(near, sign);
  return { lag: first + place - wide, error, sway, deviations };
}
