// A batch of consecutive windows, and what it takes to normalise them nearly exactly.

const EPSILON = 1.0 / <f64>((<i64>1) << 53);
/** Outside this range, squares may have overflowed or vanished: the scale is NaN, the bound 0. */
const LEAST_VARIANCE = 1e-280;
const GREATEST_VARIANCE = 1e280;

export let values: usize = 0;
export let means: usize = 0;
export let scales: usize = 0;
export let bounds: usize = 0;
export let length = 0;

export function setWindows(
  valuesAddress: usize,
  meansAddress: usize,
  scalesAddress: usize,
  boundsAddress: usize,
  patternLength: i32,
): void {
  values = valuesAddress;
  means = meansAddress;
  scales = scalesAddress;
  bounds = boundsAddress;
  length = patternLength;
}

export function floatAt(address: usize, index: i32): usize {
  return address + <usize>(index << 3);
}

/**
 * Finds the mean and the scale of the first `count` windows, at most as many as a window has
 * points. So all hold a common point, the pivot. Their sums grow outwards from it: unlike running
 * sums, they never hold a value from outside the window, and the level drops out.
 */
export function measureWindows(count: i32): void {
  const pivot = length - 1;
  const level = f64x2.splat(load<f64>(floatAt(values, pivot)));
  for (let point = 0; point < count + pivot; point += 2) {
    v128.store(floatAt(values, point), f64x2.sub(v128.load(floatAt(values, point)), level));
  }
  let sum = 0.0;
  let squares = 0.0;
  for (let point = pivot; point >= 0; point--) {
    const value = load<f64>(floatAt(values, point));
    sum += value;
    squares += value * value;
    if (point >= count) continue;
    store<f64>(floatAt(means, point), sum);
    store<f64>(floatAt(scales, point), squares);
  }
  sum = 0;
  squares = 0;
  const share = 1 / <f64>length;
  for (let start = 0; start < count; start++) {
    const value = load<f64>(floatAt(values, pivot + start));
    sum += value;
    squares += value * value;
    const mean = (load<f64>(floatAt(means, start)) + sum) * share;
    const variance = (load<f64>(floatAt(scales, start)) + squares) * share - mean * mean;
    const usable = variance > LEAST_VARIANCE && variance < GREATEST_VARIANCE;
    store<f64>(floatAt(means, start), mean);
    store<f64>(floatAt(scales, start), usable ? 1 / sqrt(variance) : NaN);
  }
}

/** Takes off more than rounding can have added, here or in the exact distance. NaN becomes 0. */
export function safeBound(sum: v128): v128 {
  const points = <f64>length;
  const slack = f64x2.splat(32 * EPSILON * points * points * points);
  return f64x2.pmax(f64x2.splat(0), f64x2.sub(sum, slack));
}
