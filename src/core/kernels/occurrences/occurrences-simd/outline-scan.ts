// Correlates a pattern's outline with the outline of every window of one length. The products are
// taken of the changes from bin to bin, so 32-bit floats lose nothing to an offset.

const DOUBLE = 8;
const SINGLE = 4;
/** Running sums start afresh this often, so that a spike spoils them only briefly. */
const RESTART = 64;

/** The sums of `count` stretches of `width` values, each value counting for the part it covers. */
export function binSums(values: usize, sums: usize, count: i32, width: f64): void {
  let next = 0;
  let carried = 0.0;
  let edge = 0.0;
  for (let bin = 0; bin < count; bin++) {
    edge += width;
    const whole = floor(edge);
    const last = <i32>whole;
    let sum = -carried;
    for (; next + 4 <= last; next += 4) {
      const at = values + next * DOUBLE;
      const pair = f64x2.add(v128.load(at), v128.load(at, 16));
      sum += f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
    }
    for (; next < last; next++) sum += load<f64>(values + next * DOUBLE);
    carried = (edge - whole) * load<f64>(values + last * DOUBLE);
    store<f64>(sums + bin * DOUBLE, sum + carried);
  }
}

/** Joins half bins in pairs, and writes what the filter leaves of them, and the changes in that. */
export function filter(
  halves: usize,
  levels: usize,
  changes: usize,
  count: i32,
  a: f64,
  b: f64,
  scale: f64,
): void {
  let bin1 = 0.0;
  let bin2 = 0.0;
  let level1 = 0.0;
  for (let index = 0; index < count; index++) {
    const at = halves + 2 * index * DOUBLE;
    const bin = load<f64>(at) + load<f64>(at, DOUBLE);
    const level = scale * (bin - a * bin1 - b * bin2);
    store<f64>(levels + index * DOUBLE, level);
    v128.store32_lane(
      changes + index * SINGLE,
      f32x4.demote_f64x2_zero(f64x2.splat(level - level1)),
      0,
    );
    bin2 = bin1;
    bin1 = bin;
    level1 = level;
  }
}

/** Each window's sum of squares about its mean. Writes up to RESTART more than `count`. */
export function spread(levels: usize, squares: usize, points: i32, count: i32): void {
  const share = 1 / <f64>points;
  for (let first = 0; first < count; first += RESTART) {
    const origin = load<f64>(levels + first * DOUBLE);
    let sum = 0.0;
    let total = 0.0;
    for (let index = first; index < first + points; index++) {
      const level = load<f64>(levels + index * DOUBLE) - origin;
      sum += level;
      total += level * level;
    }
    for (let index = first; index < first + RESTART; index++) {
      const centred = f64x2.splat(total - sum * sum * share);
      v128.store32_lane(squares + index * SINGLE, f32x4.demote_f64x2_zero(centred), 0);
      const left = load<f64>(levels + index * DOUBLE) - origin;
      const entered = load<f64>(levels + (index + points) * DOUBLE) - origin;
      sum += entered - left;
      total += (entered - left) * (entered + left);
    }
  }
}

/** Each window's changes times the weights, sixteen windows at once. */
export function multiply(
  changes: usize,
  weights: usize,
  products: usize,
  points: i32,
  count: i32,
): void {
  for (let first = 0; first < count * SINGLE; first += 64) {
    let a = f32x4.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let point = SINGLE; point < points * SINGLE; point += SINGLE) {
      const weight = v128.load32_splat(weights + point);
      const at = changes + first + point;
      a = f32x4.add(a, f32x4.mul(weight, v128.load(at, 0)));
      b = f32x4.add(b, f32x4.mul(weight, v128.load(at, 16)));
      c = f32x4.add(c, f32x4.mul(weight, v128.load(at, 32)));
      d = f32x4.add(d, f32x4.mul(weight, v128.load(at, 48)));
    }
    v128.store(products + first, a, 0);
    v128.store(products + first, b, 16);
    v128.store(products + first, c, 32);
    v128.store(products + first, d, 48);
  }
}

/**
 * Scores the windows as `weighed` in lens.ts does, where the pattern's swing is 1. The least score
 * over the series so far goes to `upright`, and the least of the negated scores to `inverted`.
 */
export function score(
  products: usize,
  squares: usize,
  upright: usize,
  inverted: usize,
  count: i32,
  isFirst: bool,
  height: f32,
  leastWeight: f32,
  sure: f32,
): void {
  const one = f32x4.splat(1);
  for (let at = 0; at < count * SINGLE; at += 16) {
    const swing = f32x4.sqrt(v128.load(squares + at));
    const inverse = f32x4.div(one, swing);
    const correlation = f32x4.mul(v128.load(products + at), inverse);
    const size = f32x4.abs(correlation);
    const bySwing = f32x4.pmin(f32x4.mul(swing, f32x4.splat(0.9)), f32x4.add(inverse, inverse));
    const weight = f32x4.pmax(f32x4.pmin(one, bySwing), f32x4.splat(leastWeight));
    const isSure = f32x4.ge(size, f32x4.splat(sure));
    // A constant window fails these tests, as does one whose sums are spoilt.
    const isValid = v128.and(
      f32x4.lt(f32x4.pmax(swing, inverse), f32x4.splat(height)),
      f32x4.lt(size, f32x4.splat(1.01)),
    );
    const scores = v128.and(isValid, f32x4.mul(correlation, v128.bitselect(one, weight, isSure)));
    const negated = f32x4.neg(scores);
    v128.store(upright + at, isFirst ? scores : f32x4.pmin(scores, v128.load(upright + at)));
    v128.store(inverted + at, isFirst ? negated : f32x4.pmin(negated, v128.load(inverted + at)));
  }
}

/** Keeps the best window that starts in each cell, as its score, start and length. */
export function keepBest(
  scores: usize,
  cells: usize,
  count: i32,
  first: f64,
  hop: f64,
  length: f64,
  cellRows: f64,
): void {
  const perCell = cellRows / hop;
  let edge = -first / hop;
  for (let from = 0, cell = cells; from < count; cell += 3 * DOUBLE) {
    edge += perCell;
    const to = min(count, <i32>ceil(edge - 1e-6));
    const toBeat = f32x4.demote_f64x2_zero(v128.load64_splat(cell));
    const known = v128.shuffle<f32>(toBeat, toBeat, 0, 0, 0, 0);
    let beats = f32x4.splat(0);
    for (let index = from; index < to; index += 4) {
      beats = v128.or(beats, f32x4.gt(v128.load(scores + index * SINGLE), known));
    }
    if (v128.any_true(beats)) keepBestOfCell(scores, cell, from, to, first, hop, length);
    from = max(from, to);
  }
}

function keepBestOfCell(
  scores: usize,
  cell: usize,
  from: i32,
  to: i32,
  first: f64,
  hop: f64,
  length: f64,
): void {
  let best = from;
  for (let index = from + 1; index < to; index++) {
    best = select(
      index,
      best,
      load<f32>(scores + index * SINGLE) > load<f32>(scores + best * SINGLE),
    );
  }
  const value = <f64>load<f32>(scores + best * SINGLE);
  if (value <= load<f64>(cell)) return;
  store<f64>(cell, value);
  store<f64>(cell, first + <f64>best * hop, DOUBLE);
  store<f64>(cell, length, 2 * DOUBLE);
}
