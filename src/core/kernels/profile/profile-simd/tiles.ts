// A tile holds the pairs of one run of windows (its rows) with another (its columns). A pair's sum
// follows from that of the pair before it on its diagonal, as in SCRIMP (Zhu et al., 2018) and MPX
// (Zimmerman et al., 2019). By values, the sum and the score are the squared distance. By shape,
// they are the covariance and the correlation, negated so that less is nearer.

const FLOAT = 8;
/** Pairs that share one test of whether any of them is a new nearest. */
const STRIDE = 8;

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
  sums = area + 7 * bytes;
}

function read(area: usize, index: i32): f64 {
  return load<f64>(area + index * FLOAT);
}

function squaresByValues(row: i32, column: i32): f64 {
  const a = values + row * FLOAT;
  const b = values + column * FLOAT;
  let sum = f64x2.splat(0);
  for (let index = 0; index < window; index += 2) {
    let gap = f64x2.sub(v128.load(a + index * FLOAT), v128.load(b + index * FLOAT));
    if (index + 1 == window) gap = f64x2.replace_lane(gap, 1, 0);
    sum = f64x2.add(sum, f64x2.mul(gap, gap));
  }
  return f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1);
}

/** Two values of a window of length 1. Means count from its first value, so offsets cost nothing. */
function unitPair(start: i32, index: i32): v128 {
  const pair = v128.load(values + (start + index) * FLOAT);
  const moved = f64x2.sub(pair, f64x2.splat(read(values, start)));
  const centred = f64x2.sub(moved, f64x2.splat(read(means, start)));
  return f64x2.mul(centred, f64x2.splat(read(scales, start)));
}

function squaresByShape(row: i32, column: i32): f64 {
  let sum = f64x2.splat(0);
  for (let index = 0; index < window; index += 2) {
    let gap = f64x2.sub(
      inline.always(unitPair(row, index)),
      inline.always(unitPair(column, index)),
    );
    if (index + 1 == window) gap = f64x2.replace_lane(gap, 1, 0);
    sum = f64x2.add(sum, f64x2.mul(gap, gap));
  }
  return f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1);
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

function offerStride(row: i32, from: i32, to: i32): void {
  for (let column = from; column < min(to, from + STRIDE); column++) offerPair(row, column);
}

/** Whether any of a stride's scores is as good as its column's best, or its row's. */
function contends(a: v128, b: v128, c: v128, d: v128, bests: usize, rowBest: usize): bool {
  const least = f64x2.pmin(f64x2.pmin(a, b), f64x2.pmin(c, d));
  const early = v128.or(f64x2.le(a, v128.load(bests, 0)), f64x2.le(b, v128.load(bests, 16)));
  const late = v128.or(f64x2.le(c, v128.load(bests, 32)), f64x2.le(d, v128.load(bests, 48)));
  const inRow = f64x2.le(least, v128.load64_splat(rowBest));
  return i64x2.bitmask(v128.or(v128.or(early, late), inRow)) != 0;
}

function squaredGap(a: v128, b: v128): v128 {
  const gap = f64x2.sub(a, b);
  return f64x2.mul(gap, gap);
}

function nextByValues(sum: v128, entering: v128, entered: v128, leaving: v128, left: v128): v128 {
  return f64x2.add(sum, f64x2.sub(squaredGap(entering, entered), squaredGap(leaving, left)));
}

function nextByShape(sum: v128, df: v128, rowDg: v128, dg: v128, rowDf: v128): v128 {
  return f64x2.sub(sum, f64x2.add(f64x2.mul(df, rowDg), f64x2.mul(dg, rowDf)));
}

function keep(at: usize, a: v128, b: v128, c: v128, d: v128): void {
  v128.store(at, a, 0);
  v128.store(at, b, 16);
  v128.store(at, c, 32);
  v128.store(at, d, 48);
}

// The two loops are written out, as offsets that are constants save a third of the instructions.
// Each stops at the first stride that contends, since a call within it would spill the registers.
function stepByValues(row: i32, from: i32, to: i32): i32 {
  const u = f64x2.splat(read(values, row + window - 1));
  const v = f64x2.splat(read(values, row - 1));
  const rowBest = scores + row * FLOAT;
  for (let column = from; column < to; column += STRIDE) {
    const x = values + (column + window - 1) * FLOAT;
    const y = values + (column - 1) * FLOAT;
    const at = sums + (column - row) * FLOAT;
    const a = nextByValues(v128.load(at, 0), v128.load(x, 0), u, v128.load(y, 0), v);
    const b = nextByValues(v128.load(at, 16), v128.load(x, 16), u, v128.load(y, 16), v);
    const c = nextByValues(v128.load(at, 32), v128.load(x, 32), u, v128.load(y, 32), v);
    const d = nextByValues(v128.load(at, 48), v128.load(x, 48), u, v128.load(y, 48), v);
    inline.always(keep(at, a, b, c, d));
    if (inline.always(contends(a, b, c, d, scores + column * FLOAT, rowBest))) return column;
  }
  return to;
}

function stepByShape(row: i32, from: i32, to: i32): i32 {
  const u = f64x2.splat(read(departures, row));
  const v = f64x2.splat(read(changes, row));
  const scale = f64x2.splat(read(scales, row));
  const rowBest = scores + row * FLOAT;
  for (let column = from; column < to; column += STRIDE) {
    const x = changes + column * FLOAT;
    const y = departures + column * FLOAT;
    const z = scales + column * FLOAT;
    const at = sums + (column - row) * FLOAT;
    let a = nextByShape(v128.load(at, 0), v128.load(x, 0), u, v128.load(y, 0), v);
    let b = nextByShape(v128.load(at, 16), v128.load(x, 16), u, v128.load(y, 16), v);
    let c = nextByShape(v128.load(at, 32), v128.load(x, 32), u, v128.load(y, 32), v);
    let d = nextByShape(v128.load(at, 48), v128.load(x, 48), u, v128.load(y, 48), v);
    inline.always(keep(at, a, b, c, d));
    a = f64x2.mul(f64x2.mul(a, v128.load(z, 0)), scale);
    b = f64x2.mul(f64x2.mul(b, v128.load(z, 16)), scale);
    c = f64x2.mul(f64x2.mul(c, v128.load(z, 32)), scale);
    d = f64x2.mul(f64x2.mul(d, v128.load(z, 48)), scale);
    if (inline.always(contends(a, b, c, d, scores + column * FLOAT, rowBest))) return column;
  }
  return to;
}

/** Moves the diagonals of the row before on to this row. Sums past `to` are spoilt. */
export function step(row: i32, from: i32, to: i32): void {
  for (let column = from; column < to; column += STRIDE) {
    column = byShape ? stepByShape(row, column, to) : stepByValues(row, column, to);
    offerStride(row, column, to);
  }
}
