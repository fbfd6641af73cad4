// A tile holds the pairs of one run of windows (its rows) with another (its columns). A pair's sum
// follows from that of the pair before it on its diagonal, as in SCRIMP (Zhu et al., 2018) and MPX
// (Zimmerman et al., 2019). By values, the sum and the score are the squared distance. By shape,
// they are the covariance and the correlation, negated so that less is nearer.

const FLOAT = 8;
/** Pairs that share one test of whether any of them is a new nearest. */
const STRIDE = 16;
const HOP = STRIDE * FLOAT;

// WebAssembly globals, which `prepare` sets for each job.
let window = 0;
let byShape = false;
let values: usize = 0;
let means: usize = 0;
let scales: usize = 0;
let changes: usize = 0;
let departures: usize = 0;
let scores: usize = 0;
let nearest: usize = 0;
/** For each column, no less than any best score of the stride that starts there. */
let limits: usize = 0;
let sums: usize = 0;

/** The arrays lie in the order of the globals, `bytes` apart. */
export function prepare(length: i32, normalize: bool, area: usize, bytes: usize): void {
  window = length;
  byShape = normalize;
  values = area;
  means = area + bytes;
  scales = area + 2 * bytes;
  changes = area + 3 * bytes;
  departures = area + 4 * bytes;
  scores = area + 5 * bytes;
  nearest = area + 6 * bytes;
  limits = area + 7 * bytes;
  sums = area + 8 * bytes;
}

function read(area: usize, index: i32): f64 {
  return load<f64>(area + index * FLOAT);
}

function squaredGap(a: v128, b: v128): v128 {
  const gap = f64x2.sub(a, b);
  return f64x2.mul(gap, gap);
}

/** In a window of odd length, the last pair's second half lies outside. */
function total(sum: v128, last: v128): f64 {
  const whole = f64x2.add(sum, window % 2 == 1 ? f64x2.replace_lane(last, 1, 0) : last);
  return f64x2.extract_lane(whole, 0) + f64x2.extract_lane(whole, 1);
}

function squaresByValues(row: i32, column: i32): f64 {
  const a = values + row * FLOAT;
  const b = values + column * FLOAT;
  const bytes = window * FLOAT;
  let sum = f64x2.splat(0);
  let square = f64x2.splat(0);
  for (let at = 0; at < bytes; at += 2 * FLOAT) {
    sum = f64x2.add(sum, square);
    square = squaredGap(v128.load(a + at), v128.load(b + at));
  }
  return total(sum, square);
}

/** Means count from a window's first value, so that offsets cost nothing. */
function centredPair(at: usize, first: v128, mean: v128): v128 {
  return f64x2.sub(f64x2.sub(v128.load(at), first), mean);
}

/** Of the two windows at a length of 1. */
function squaresByShape(row: i32, column: i32): f64 {
  const a = values + row * FLOAT;
  const b = values + column * FLOAT;
  const firstA = v128.load64_splat(a);
  const firstB = v128.load64_splat(b);
  const meanA = f64x2.splat(read(means, row));
  const meanB = f64x2.splat(read(means, column));
  const scaleA = f64x2.splat(read(scales, row));
  const scaleB = f64x2.splat(read(scales, column));
  const bytes = window * FLOAT;
  let sum = f64x2.splat(0);
  let square = f64x2.splat(0);
  for (let at = 0; at < bytes; at += 2 * FLOAT) {
    sum = f64x2.add(sum, square);
    square = squaredGap(
      f64x2.mul(centredPair(a + at, firstA, meanA), scaleA),
      f64x2.mul(centredPair(b + at, firstB, meanB), scaleB),
    );
  }
  return total(sum, square);
}

/** From the two windows' own values, free of the rounding that a diagonal gathers. */
export function distance(row: i32, column: i32): f64 {
  return sqrt(byShape ? <f64>window * squaresByShape(row, column) : squaresByValues(row, column));
}

/** On a tie the earlier neighbour wins, so the order of the tiles cannot matter. */
function offer(start: i32, neighbour: i32, score: f64): void {
  const best = read(scores, start);
  if (score < best || (score == best && <f64>neighbour < read(nearest, start))) {
    store<f64>(scores + start * FLOAT, score);
    store<f64>(nearest + start * FLOAT, <f64>neighbour);
  }
}

function offerPair(row: i32, column: i32): void {
  const sum = read(sums, column - row);
  const score = byShape ? sum * read(scales, column) * read(scales, row) : sum;
  offer(row, column, score);
  offer(column, row, score);
}

/** Starts the diagonals of a row's pairs. */
export function seed(row: i32, from: i32, to: i32): void {
  for (let column = from; column < to; column++) {
    const sum = byShape
      ? (squaresByShape(row, column) / 2 - 1) / (read(scales, row) * read(scales, column))
      : squaresByValues(row, column);
    store<f64>(sums + (column - row) * FLOAT, sum);
    offerPair(row, column);
  }
}

/** Offers those of a stride's pairs that contend, and renews its limit. */
function offerStride(row: i32, from: i32, to: i32): void {
  const scale = v128.load64_splat(scales + row * FLOAT);
  let limit = f64x2.splat(-Infinity);
  for (let column = from; column < to; column += 2) {
    let score = v128.load(sums + (column - row) * FLOAT);
    if (byShape) score = f64x2.mul(f64x2.mul(score, v128.load(scales + column * FLOAT)), scale);
    const bests = scores + column * FLOAT;
    const best = f64x2.pmax(v128.load(bests), v128.load64_splat(scores + row * FLOAT));
    if (v128.any_true(f64x2.le(score, best))) {
      offerPair(row, column);
      if (column + 1 < to) offerPair(row, column + 1);
    }
    limit = f64x2.pmax(limit, v128.load(bests));
  }
  const greater = max(f64x2.extract_lane(limit, 0), f64x2.extract_lane(limit, 1));
  store<f64>(limits + from * FLOAT, greater);
}

/** Whether a stride's least scores could be as good as a column's best, or the row's. */
function contends(least: v128, column: i32, rowBest: v128): bool {
  const limit = f64x2.pmax(v128.load64_splat(limits + column * FLOAT), rowBest);
  return v128.any_true(f64x2.le(least, limit));
}

function nextByValues(sum: v128, entering: v128, entered: v128, leaving: v128, left: v128): v128 {
  return f64x2.add(sum, f64x2.sub(squaredGap(entering, entered), squaredGap(leaving, left)));
}

function nextByShape(sum: v128, df: v128, rowDg: v128, dg: v128, rowDf: v128): v128 {
  return f64x2.sub(sum, f64x2.add(f64x2.mul(df, rowDg), f64x2.mul(dg, rowDf)));
}

// The two loops are written out, as offsets that are constants save a third of the instructions.
// Each stops at the first stride that contends, since a call within it would spill the registers.
function stepByValues(row: i32, from: i32, to: i32): i32 {
  const u = f64x2.splat(read(values, row + window - 1));
  const v = f64x2.splat(read(values, row - 1));
  const rowBest = f64x2.splat(read(scores, row));
  let x = values + (from + window - 1) * FLOAT;
  let y = values + (from - 1) * FLOAT;
  let at = sums + (from - row) * FLOAT;
  for (let column = from; column < to; column += STRIDE, at += HOP, x += HOP, y += HOP) {
    const a = nextByValues(v128.load(at, 0), v128.load(x, 0), u, v128.load(y, 0), v);
    v128.store(at, a, 0);
    let least = a;
    const b = nextByValues(v128.load(at, 16), v128.load(x, 16), u, v128.load(y, 16), v);
    v128.store(at, b, 16);
    least = f64x2.pmin(least, b);
    const c = nextByValues(v128.load(at, 32), v128.load(x, 32), u, v128.load(y, 32), v);
    v128.store(at, c, 32);
    least = f64x2.pmin(least, c);
    const d = nextByValues(v128.load(at, 48), v128.load(x, 48), u, v128.load(y, 48), v);
    v128.store(at, d, 48);
    least = f64x2.pmin(least, d);
    const e = nextByValues(v128.load(at, 64), v128.load(x, 64), u, v128.load(y, 64), v);
    v128.store(at, e, 64);
    least = f64x2.pmin(least, e);
    const f = nextByValues(v128.load(at, 80), v128.load(x, 80), u, v128.load(y, 80), v);
    v128.store(at, f, 80);
    least = f64x2.pmin(least, f);
    const g = nextByValues(v128.load(at, 96), v128.load(x, 96), u, v128.load(y, 96), v);
    v128.store(at, g, 96);
    least = f64x2.pmin(least, g);
    const h = nextByValues(v128.load(at, 112), v128.load(x, 112), u, v128.load(y, 112), v);
    v128.store(at, h, 112);
    least = f64x2.pmin(least, h);
    if (inline.always(contends(least, column, rowBest))) return column;
  }
  return to;
}

function stepByShape(row: i32, from: i32, to: i32): i32 {
  const u = f64x2.splat(read(departures, row));
  const v = f64x2.splat(read(changes, row));
  const scale = f64x2.splat(read(scales, row));
  const rowBest = f64x2.splat(read(scores, row));
  let x = changes + from * FLOAT;
  let y = departures + from * FLOAT;
  let z = scales + from * FLOAT;
  let at = sums + (from - row) * FLOAT;
  for (let column = from; column < to; column += STRIDE, at += HOP, x += HOP, y += HOP, z += HOP) {
    const a = nextByShape(v128.load(at, 0), v128.load(x, 0), u, v128.load(y, 0), v);
    v128.store(at, a, 0);
    const b = nextByShape(v128.load(at, 16), v128.load(x, 16), u, v128.load(y, 16), v);
    v128.store(at, b, 16);
    const c = nextByShape(v128.load(at, 32), v128.load(x, 32), u, v128.load(y, 32), v);
    v128.store(at, c, 32);
    const d = nextByShape(v128.load(at, 48), v128.load(x, 48), u, v128.load(y, 48), v);
    v128.store(at, d, 48);
    const e = nextByShape(v128.load(at, 64), v128.load(x, 64), u, v128.load(y, 64), v);
    v128.store(at, e, 64);
    const f = nextByShape(v128.load(at, 80), v128.load(x, 80), u, v128.load(y, 80), v);
    v128.store(at, f, 80);
    const g = nextByShape(v128.load(at, 96), v128.load(x, 96), u, v128.load(y, 96), v);
    v128.store(at, g, 96);
    const h = nextByShape(v128.load(at, 112), v128.load(x, 112), u, v128.load(y, 112), v);
    v128.store(at, h, 112);
    // Scales that were loaded any earlier would not fit the registers.
    let least = f64x2.mul(a, v128.load(z, 0));
    least = f64x2.pmin(least, f64x2.mul(b, v128.load(z, 16)));
    least = f64x2.pmin(least, f64x2.mul(c, v128.load(z, 32)));
    least = f64x2.pmin(least, f64x2.mul(d, v128.load(z, 48)));
    least = f64x2.pmin(least, f64x2.mul(e, v128.load(z, 64)));
    least = f64x2.pmin(least, f64x2.mul(f, v128.load(z, 80)));
    least = f64x2.pmin(least, f64x2.mul(g, v128.load(z, 96)));
    least = f64x2.pmin(least, f64x2.mul(h, v128.load(z, 112)));
    if (inline.always(contends(f64x2.mul(least, scale), column, rowBest))) return column;
  }
  return to;
}

/** Moves the diagonals of the row before on to this row. Sums past `to` are spoilt. */
export function step(row: i32, from: i32, to: i32): void {
  for (let column = from; column < to; column += STRIDE) {
    column = byShape ? stepByShape(row, column, to) : stepByValues(row, column, to);
    if (column < to) offerStride(row, column, min(to, column + STRIDE));
  }
}
