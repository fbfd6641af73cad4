// Lower bounds on the shape distance of consecutive windows (LB_Keogh): a path must pair each point
// of a window with one within the band, which costs at least its distance from their range.

const EPSILON = 1.0 / <f64>((<i64>1) << 53);
/** Outside this range, squares may have overflowed or vanished, and there is no bound but 0. */
const LEAST_VARIANCE = 1e-280;
const GREATEST_VARIANCE = 1e280;

let values: usize = 0;
/** For each point of the pattern, the least and the greatest value within the band. */
let envelope: usize = 0;
let means: usize = 0;
let scales: usize = 0;
let bounds: usize = 0;
let length = 0;

export function setUp(
  valuesAddress: usize,
  envelopeAddress: usize,
  meansAddress: usize,
  scalesAddress: usize,
  boundsAddress: usize,
  patternLength: i32,
): void {
  values = valuesAddress;
  envelope = envelopeAddress;
  means = meansAddress;
  scales = scalesAddress;
  bounds = boundsAddress;
  length = patternLength;
}

function floatAt(address: usize, index: i32): usize {
  return address + <usize>(index << 3);
}

/**
 * All the windows hold a common point, the pivot. Their sums grow outwards from it, so they never
 * hold a value from outside the window, as running sums would, and the level drops out.
 */
function measureWindows(count: i32): void {
  const pivot = length - 1;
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

function excess(points: v128, mean: v128, scale: v128, least: v128, greatest: v128): v128 {
  const normalised = f64x2.mul(f64x2.sub(points, mean), scale);
  return f64x2.abs(f64x2.sub(normalised, f64x2.pmin(f64x2.pmax(normalised, least), greatest)));
}

/** Takes off more than rounding can have added, here or in the exact distance. NaN becomes 0. */
function safeBound(sum: v128): v128 {
  const points = <f64>length;
  const slack = f64x2.splat(32 * EPSILON * points * points * points);
  return f64x2.pmax(f64x2.splat(0), f64x2.sub(sum, slack));
}

function boundFour(start: i32): void {
  const means0 = v128.load(floatAt(means, start), 0);
  const means1 = v128.load(floatAt(means, start), 16);
  const scales0 = v128.load(floatAt(scales, start), 0);
  const scales1 = v128.load(floatAt(scales, start), 16);
  let sum0 = f64x2.splat(0);
  let sum1 = sum0;
  let range = envelope;
  const end = floatAt(values, start + length);
  for (let at = floatAt(values, start); at < end; at += 8) {
    const least = v128.load64_splat(range, 0);
    const greatest = v128.load64_splat(range, 8);
    sum0 = f64x2.add(sum0, excess(v128.load(at, 0), means0, scales0, least, greatest));
    sum1 = f64x2.add(sum1, excess(v128.load(at, 16), means1, scales1, least, greatest));
    range += 16;
  }
  v128.store(floatAt(bounds, start), safeBound(sum0), 0);
  v128.store(floatAt(bounds, start), safeBound(sum1), 16);
}

/** Bounds the first `count` windows of the values, at most as many as a window has points. */
export function boundWindows(count: i32): void {
  const level = f64x2.splat(load<f64>(floatAt(values, length - 1)));
  for (let point = 0; point < count + length - 1; point += 2) {
    v128.store(floatAt(values, point), f64x2.sub(v128.load(floatAt(values, point)), level));
  }
  measureWindows(count);
  for (let start = 0; start < count; start += 4) boundFour(start);
}
