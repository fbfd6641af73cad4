// The windows of a group have nearly the same mean and scale. So its points are normalised once,
// by the middle ones, and each window's own value lies within `|point| × stretch + margin` of that.

/** One 32-bit float of each group. */
export const POINT_BYTES = 64;
/** Rounding a point and the pattern's moves them half a unit each. The rest is for 32-bit floats. */
const ROUNDING_MARGIN = 1.01;
const ROUNDING_STRETCH = 1e-6;
/** Outside this range, squares may have overflowed or vanished. */
const LEAST_VARIANCE = 1e-280;
const GREATEST_SQUARES = 1e280;

export const stretches = memory.data(POINT_BYTES, 16);
export const margins = memory.data(POINT_BYTES, 16);

/** The normalised points, in units: `length + size - 1` of each group. */
export let points: usize = 0;
export let pointCount = 0;
/** For each window, the sum and the sum of squares of its points up to the pivot. */
let heads: usize = 0;
let length = 0;
let size = 0;
let unitsPerDeviation = 0.0;

export function setGroups(
  pointsAddress: usize,
  headsAddress: usize,
  patternLength: i32,
  groupSize: i32,
  units: f64,
): void {
  points = pointsAddress;
  heads = headsAddress;
  length = patternLength;
  size = groupSize;
  pointCount = length + size - 1;
  unitsPerDeviation = units;
}

function pairAt(one: usize, other: usize, point: i32): v128 {
  const offset = <usize>(point << 3);
  return v128.load64_lane(other + offset, v128.load64_zero(one + offset), 1);
}

function storePair(address: usize, pair: v128): void {
  v128.store64_lane(address, f32x4.demote_f64x2_zero(pair), 0);
}

/**
 * Fills a lane and the next from the values at two addresses. A group has at most as many windows
 * as a window has points, so all hold a common point, the pivot. Their sums grow outwards from it:
 * unlike running sums, they never hold a value from outside the window, and the level drops out.
 */
export function normalizeTwoGroups(lane: i32, one: usize, other: usize): void {
  const pivot = length - 1;
  const level = pairAt(one, other, pivot);
  let sum = f64x2.splat(0);
  let squares = sum;
  for (let point = pivot; point >= 0; point--) {
    const value = f64x2.sub(pairAt(one, other, point), level);
    sum = f64x2.add(sum, value);
    squares = f64x2.add(squares, f64x2.mul(value, value));
    if (point >= size) continue;
    v128.store(heads + 32 * point, sum, 0);
    v128.store(heads + 32 * point, squares, 16);
  }

  const share = f64x2.splat(1 / <f64>length);
  let leastMean = f64x2.splat(Infinity);
  let greatestMean = f64x2.splat(-Infinity);
  let leastVariance = leastMean;
  let greatestVariance = greatestMean;
  sum = squares = f64x2.splat(0);
  for (let start = 0; start < size; start++) {
    const value = f64x2.sub(pairAt(one, other, pivot + start), level);
    sum = f64x2.add(sum, value);
    squares = f64x2.add(squares, f64x2.mul(value, value));
    const mean = f64x2.mul(f64x2.add(v128.load(heads + 32 * start, 0), sum), share);
    const meanSquare = f64x2.mul(f64x2.add(v128.load(heads + 32 * start, 16), squares), share);
    const variance = f64x2.sub(meanSquare, f64x2.mul(mean, mean));
    leastMean = f64x2.pmin(leastMean, mean);
    greatestMean = f64x2.pmax(greatestMean, mean);
    leastVariance = f64x2.pmin(leastVariance, variance);
    greatestVariance = f64x2.pmax(greatestVariance, variance);
  }
  const usable = v128.and(
    f64x2.gt(leastVariance, f64x2.splat(LEAST_VARIANCE)),
    f64x2.lt(f64x2.add(v128.load(heads, 16), squares), f64x2.splat(GREATEST_SQUARES)),
  );

  const half = f64x2.splat(0.5);
  const greatestScale = f64x2.div(f64x2.splat(unitsPerDeviation), f64x2.sqrt(leastVariance));
  const leastScale = f64x2.div(f64x2.splat(unitsPerDeviation), f64x2.sqrt(greatestVariance));
  const scale = f64x2.mul(half, f64x2.add(leastScale, greatestScale));
  const mean = f64x2.mul(half, f64x2.add(leastMean, greatestMean));
  const stretch = f64x2.div(f64x2.sub(greatestScale, scale), scale);
  const drift = f64x2.mul(f64x2.mul(half, f64x2.sub(greatestMean, leastMean)), greatestScale);
  const margin = f64x2.add(drift, f64x2.splat(ROUNDING_MARGIN));
  storePair(stretches + 4 * lane, f64x2.add(stretch, f64x2.splat(ROUNDING_STRETCH)));
  storePair(margins + 4 * lane, v128.bitselect(margin, f64x2.splat(Infinity), usable));

  const count = pointCount;
  let at = points + 4 * lane;
  let point = 0;
  do {
    storePair(at, f64x2.mul(f64x2.sub(f64x2.sub(pairAt(one, other, point), level), mean), scale));
    at += POINT_BYTES;
  } while (++point < count);
}
