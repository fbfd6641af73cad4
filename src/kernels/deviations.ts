import type { Work } from '../base/work';
import { inSlices } from './in-slices';

/** A value's deviation is `value * scale - centre`: near 0 on average, and safe to square. */
export interface Frame {
  /** A power of two, so scaling rounds nothing. */
  readonly scale: number;
  /** Close to the scaled mean, and exactly the scaled value of a constant series. */
  readonly centre: number;
}

export interface PairFrame {
  /** Rows where neither series is missing. */
  readonly count: number;
  readonly a: Frame;
  readonly b: Frame;
}

/** Sums of the two series' deviations, and of their products. */
export interface DeviationSums {
  a: number;
  b: number;
  aa: number;
  bb: number;
  ab: number;
}

interface Extent {
  least: number;
  greatest: number;
  sum: number;
}

/** Keeps a scale and its reciprocal finite. */
const GREATEST_EXPONENT = 1000;
/** Adding up short blocks keeps rounding errors from growing with the length. */
const BLOCK_ROWS = 1024;

function frameOf({ least, greatest, sum }: Extent, count: number): Frame {
  if (count === 0) return { scale: 1, centre: 0 };
  const exponent = Math.ceil(Math.log2(Math.max(-least, greatest)));
  const scale = 2 ** -Math.max(-GREATEST_EXPONENT, Math.min(GREATEST_EXPONENT, exponent));
  const mean = Number.isFinite(sum) ? sum / count : least / 2 + greatest / 2;
  return { scale, centre: Math.max(least, Math.min(greatest, mean)) * scale };
}

/** Takes more rows into the extents, and counts those where neither series is missing. */
function extend(a: Float64Array, b: Float64Array, extentA: Extent, extentB: Extent): number {
  let { least: leastA, greatest: greatestA } = extentA;
  let { least: leastB, greatest: greatestB } = extentB;
  let sumA = 0;
  let sumB = 0;
  let count = 0;
  for (let row = 0; row < a.length; row++) {
    const x = a[row];
    const y = b[row];
    if (Number.isNaN(x) || Number.isNaN(y)) continue;
    if (x < leastA) leastA = x;
    if (x > greatestA) greatestA = x;
    if (y < leastB) leastB = y;
    if (y > greatestB) greatestB = y;
    sumA += x;
    sumB += y;
    count++;
  }
  Object.assign(extentA, { least: leastA, greatest: greatestA, sum: extentA.sum + sumA });
  Object.assign(extentB, { least: leastB, greatest: greatestB, sum: extentB.sum + sumB });
  return count;
}

export function* findFrame(a: Float64Array, b: Float64Array): Work<PairFrame> {
  const extentA = { least: Infinity, greatest: -Infinity, sum: 0 };
  const extentB = { ...extentA };
  let count = 0;
  yield* inSlices(a.length, (from, to) => {
    count += extend(a.subarray(from, to), b.subarray(from, to), extentA, extentB);
  });
  return { count, a: frameOf(extentA, count), b: frameOf(extentB, count) };
}

function addDeviations(
  a: Float64Array,
  b: Float64Array,
  frame: PairFrame,
  sums: DeviationSums,
): void {
  const { scale: scaleA, centre: centreA } = frame.a;
  const { scale: scaleB, centre: centreB } = frame.b;
  for (let block = 0; block < a.length; block += BLOCK_ROWS) {
    const end = Math.min(a.length, block + BLOCK_ROWS);
    let sumA = 0;
    let sumB = 0;
    let sumAA = 0;
    let sumBB = 0;
    let sumAB = 0;
    for (let row = block; row < end; row++) {
      const x = a[row] * scaleA - centreA;
      const y = b[row] * scaleB - centreB;
      const product = x * y;
      if (Number.isNaN(product)) continue;
      sumA += x;
      sumB += y;
      sumAA += x * x;
      sumBB += y * y;
      sumAB += product;
    }
    sums.a += sumA;
    sums.b += sumB;
    sums.aa += sumAA;
    sums.bb += sumBB;
    sums.ab += sumAB;
  }
}

/**
 * The products are corrected to be those about the true means, which the centres miss by
 * `a / count` and `b / count`: the corrected two-pass algorithm.
 */
export function* sumDeviations(
  a: Float64Array,
  b: Float64Array,
  frame: PairFrame,
): Work<DeviationSums> {
  const sums = { a: 0, b: 0, aa: 0, bb: 0, ab: 0 };
  yield* inSlices(a.length, (from, to) => {
    addDeviations(a.subarray(from, to), b.subarray(from, to), frame, sums);
  });
  return {
    ...sums,
    aa: Math.max(0, sums.aa - (sums.a * sums.a) / frame.count),
    bb: Math.max(0, sums.bb - (sums.b * sums.b) / frame.count),
    ab: sums.ab - (sums.a * sums.b) / frame.count,
  };
}
