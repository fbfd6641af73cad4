// Correlates a pattern's outline with the outline of every window of one length, four windows at
// once. Outlines are kept as the changes from bin to bin. So a window is measured from its own
// first value, and 32-bit floats lose nothing to an offset or to a spike elsewhere.

const DOUBLE = 8;
const SINGLE = 4;

/** The sums of `count` stretches of `width` values, each value counting for the part it covers. */
export function binSums(values: usize, sums: usize, count: i32, width: f64): void {
  let next = 0;
  let carried = 0.0;
  for (let bin = 0; bin < count; bin++) {
    const edge = <f64>(bin + 1) * width;
    const last = <i32>edge;
    let sum = -carried;
    for (; next < last; next++) sum += load<f64>(values + next * DOUBLE);
    carried = (edge - <f64>last) * load<f64>(values + last * DOUBLE);
    store<f64>(sums + bin * DOUBLE, sum + carried);
  }
}

/** Joins half bins in pairs, and writes the changes in what the filter leaves of them. */
export function filter(
  halves: usize,
  changes: usize,
  count: i32,
  a: f64,
  b: f64,
  scale: f64,
): void {
  let bin1 = 0.0;
  let change1 = 0.0;
  let change2 = 0.0;
  for (let index = 0; index < count; index++) {
    const at = halves + 2 * index * DOUBLE;
    const bin = load<f64>(at) + load<f64>(at, DOUBLE);
    const change = bin - bin1;
    store<f32>(changes + index * SINGLE, <f32>(scale * (change - a * change1 - b * change2)));
    bin1 = bin;
    change2 = change1;
    change1 = change;
  }
}

/** The arguments of `setRule`. With them `score` does as `weighed` in lens.ts does. */
const rule = memory.data(16, 16);

export function setRule(height: f32, leastWeight: f32, sure: f32): void {
  store<f32>(rule, height, 0);
  store<f32>(rule, leastWeight, 4);
  store<f32>(rule, sure, 8);
}

function score(correlation: v128, swing: v128): v128 {
  const inverse = f32x4.div(f32x4.splat(1), swing);
  const small = f32x4.mul(swing, f32x4.splat(0.9));
  const large = f32x4.mul(inverse, f32x4.splat(2));
  const bySize = f32x4.pmin(f32x4.splat(1), f32x4.pmin(small, large));
  const isSure = f32x4.ge(f32x4.abs(correlation), v128.load32_splat(rule, 8));
  const weight = f32x4.pmax(bySize, v128.load32_splat(rule, 4));
  const weighed = v128.bitselect(correlation, f32x4.mul(correlation, weight), isSure);
  // A constant window fails this test, as does one whose squares overflow.
  return v128.and(weighed, f32x4.lt(f32x4.pmax(swing, inverse), v128.load32_splat(rule, 0)));
}

/**
 * Scores `count` windows against a shape of mean 0 and length 1, which is also the length of the
 * pattern in the units of the changes. The least score over the series so far goes to `lows`, and
 * the greatest to `highs`.
 */
export function correlate(
  changes: usize,
  shape: usize,
  points: i32,
  count: i32,
  lows: usize,
  highs: usize,
  isFirst: bool,
): void {
  const share = f32x4.splat(1 / <f32>points);
  for (let at = 0; at < count * SINGLE; at += 16) {
    let level = f32x4.splat(0);
    let sum = level;
    let squares = level;
    let products = level;
    for (let point = SINGLE; point < points * SINGLE; point += SINGLE) {
      level = f32x4.add(level, v128.load(changes + at + point));
      sum = f32x4.add(sum, level);
      squares = f32x4.add(squares, f32x4.mul(level, level));
      products = f32x4.add(products, f32x4.mul(level, v128.load32_splat(shape + point)));
    }
    const swing = f32x4.sqrt(f32x4.sub(squares, f32x4.mul(f32x4.mul(sum, sum), share)));
    const scores = score(f32x4.div(products, swing), swing);
    v128.store(lows + at, isFirst ? scores : f32x4.pmin(scores, v128.load(lows + at)));
    v128.store(highs + at, isFirst ? scores : f32x4.pmax(scores, v128.load(highs + at)));
  }
}

/** Keeps the best window that starts in each cell, as its score, start and length. */
export function keepBest(
  scores: usize,
  sign: f32,
  count: i32,
  first: f64,
  hop: f64,
  length: f64,
  cells: usize,
  cellsPerRow: f64,
): void {
  for (let index = 0; index < count; index++) {
    const value = <f64>(sign * load<f32>(scores + index * SINGLE));
    const start = first + <f64>index * hop;
    const cell = cells + 3 * DOUBLE * <i32>(start * cellsPerRow);
    if (value <= load<f64>(cell)) continue;
    store<f64>(cell, value);
    store<f64>(cell, start, DOUBLE);
    store<f64>(cell, length, 2 * DOUBLE);
  }
}
