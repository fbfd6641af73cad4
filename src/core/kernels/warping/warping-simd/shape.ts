// Normalises eight windows and warps them against a pattern, each window in a lane of its own.
// Each pass takes a range of points, so that long windows can be done in slices.

/** One value of each of the eight windows. */
const LANES_BYTES = 64;

const halfOrigins = memory.data(LANES_BYTES, 16);
const reaches = memory.data(LANES_BYTES, 16);
const sums = memory.data(LANES_BYTES, 16);
const squareSums = memory.data(LANES_BYTES, 16);

let windows: usize = 0;
let pattern: usize = 0;
/** The latest row of each matrix, by diagonal, and one more cell that stays infinite. */
let frontier: usize = 0;
let length = 0;
let band = 0;

export function setUp(
  windowsAddress: usize,
  patternAddress: usize,
  frontierAddress: usize,
  patternLength: i32,
  bandRadius: i32,
): void {
  windows = windowsAddress;
  pattern = patternAddress;
  frontier = frontierAddress;
  length = patternLength;
  band = bandRadius;
}

function lanesAt(address: usize, index: i32): usize {
  return address + <usize>index * LANES_BYTES;
}

// The next four passes do the arithmetic of zNormalize, in its order.

export function subtractOrigins(from: i32, to: i32): void {
  const half = f64x2.splat(0.5);
  for (let pair = 0; pair < LANES_BYTES; pair += 16) {
    if (from == 0) {
      v128.store(halfOrigins + pair, f64x2.mul(half, v128.load(windows + pair)));
      v128.store(reaches + pair, f64x2.splat(0));
      v128.store(sums + pair, f64x2.splat(0));
      v128.store(squareSums + pair, f64x2.splat(0));
    }
    const halfOrigin = v128.load(halfOrigins + pair);
    let reach = v128.load(reaches + pair);
    for (let point = from; point < to; point++) {
      const at = lanesAt(windows + pair, point);
      const offset = f64x2.sub(f64x2.mul(half, v128.load(at)), halfOrigin);
      v128.store(at, offset);
      reach = f64x2.pmax(reach, f64x2.abs(offset));
    }
    v128.store(reaches + pair, reach);
  }
}

export function divideByReaches(from: i32, to: i32): void {
  for (let pair = 0; pair < LANES_BYTES; pair += 16) {
    const reach = nonZero(v128.load(reaches + pair));
    let sum = v128.load(sums + pair);
    for (let point = from; point < to; point++) {
      const at = lanesAt(windows + pair, point);
      const scaled = f64x2.div(v128.load(at), reach);
      v128.store(at, scaled);
      sum = f64x2.add(sum, scaled);
    }
    v128.store(sums + pair, sum);
  }
}

export function subtractMeans(from: i32, to: i32): void {
  for (let pair = 0; pair < LANES_BYTES; pair += 16) {
    const mean = f64x2.div(v128.load(sums + pair), f64x2.splat(length));
    let squareSum = v128.load(squareSums + pair);
    for (let point = from; point < to; point++) {
      const at = lanesAt(windows + pair, point);
      const centred = f64x2.sub(v128.load(at), mean);
      v128.store(at, centred);
      squareSum = f64x2.add(squareSum, f64x2.mul(centred, centred));
    }
    v128.store(squareSums + pair, squareSum);
  }
}

export function divideByDeviations(from: i32, to: i32): void {
  for (let pair = 0; pair < LANES_BYTES; pair += 16) {
    const variance = f64x2.div(v128.load(squareSums + pair), f64x2.splat(length));
    const scale = f64x2.div(f64x2.splat(1), nonZero(f64x2.sqrt(variance)));
    for (let point = from; point < to; point++) {
      const at = lanesAt(windows + pair, point);
      v128.store(at, f64x2.mul(v128.load(at), scale));
    }
  }
}

/** A constant window has nothing but zeros to divide, so any other divisor will do. */
function nonZero(divisors: v128): v128 {
  return v128.bitselect(f64x2.splat(1), divisors, f64x2.eq(divisors, f64x2.splat(0)));
}

/** Replaces the cell at an address, which is its diagonal neighbour, and returns it. */
function extend(at: usize, point: v128, patternPoint: v128, left: v128): v128 {
  const fromAbove = f64x2.pmin(v128.load(at), v128.load(at, LANES_BYTES));
  const cell = f64x2.add(f64x2.abs(f64x2.sub(point, patternPoint)), f64x2.pmin(fromAbove, left));
  v128.store(at, cell);
  return cell;
}

/** Computes the rows [from, to), one for each point of the windows. */
export function warp(from: i32, to: i32): void {
  for (let row = from; row < to; row++) {
    const points = lanesAt(windows, row);
    const points0 = v128.load(points, 0);
    const points1 = v128.load(points, 16);
    const points2 = v128.load(points, 32);
    const points3 = v128.load(points, 48);
    let left0 = f64x2.splat(Infinity);
    let left1 = left0;
    let left2 = left0;
    let left3 = left0;
    const firstColumn = max(0, row - band);
    const end = pattern + 8 * min(length, row + band + 1);
    let at = lanesAt(frontier, firstColumn - row + band);
    for (let column = pattern + 8 * firstColumn; column < end; column += 8) {
      const patternPoint = v128.load64_splat(column);
      left0 = extend(at, points0, patternPoint, left0);
      left1 = extend(at + 16, points1, patternPoint, left1);
      left2 = extend(at + 32, points2, patternPoint, left2);
      left3 = extend(at + 48, points3, patternPoint, left3);
      at += LANES_BYTES;
    }
  }
}
