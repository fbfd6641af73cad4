// Banded DTW of 32 consecutive windows on values rounded to 16-bit integers, a window in each lane.
// Rounding moves a cell's cost by one unit at most, and sums that saturate only come out lower, so
// the result, less a unit for each cell of the longest path, is a lower bound, and a tight one.
import { bounds, floatAt, length, means, safeBound, scales, values } from './windows';

const LANES = 32;
const LANES_BYTES = 2 * LANES;
/** No normalised value exceeds √length. With that as this many units, differences fit 16 bits. */
const GREATEST_UNITS = 16_000.0;
/** Adding 1.5 × 2^52 leaves the nearest integer in a float's low bits. */
const ROUNDER = 6755399441055744.0;
const ROWS_BETWEEN_REBASES = 8;

/** For each window, the units that have been taken out of its cells, as 32-bit integers. */
const bases = memory.data(4 * LANES, 16);
/** One point of each window, in units. */
const points = memory.data(LANES_BYTES, 16);

let pattern: usize = 0;
/** The latest row of each matrix, by diagonal, and one more cell that stays saturated. */
let frontier: usize = 0;
let band = 0;
let unitsPerDeviation = 0.0;

/** Takes the normalised pattern as floats, and rounds it in place. */
export function setCoarseBuffers(patternAddress: usize, frontierAddress: usize, radius: i32): void {
  pattern = patternAddress;
  frontier = frontierAddress;
  band = radius;
  unitsPerDeviation = GREATEST_UNITS / sqrt(<f64>length);
  for (let point = 0; point < length; point++) {
    const units = <i32>nearest(load<f64>(floatAt(pattern, point)) * unitsPerDeviation);
    // Four copies, as a 64-bit splat is a plain load and a 16-bit one is not.
    v128.store64_lane(floatAt(pattern, point), i16x8.splat(<i16>units), 0);
  }
}

/** Call it after `measureWindows`. */
export function beginCoarse(): void {
  memory.fill(frontier, 0xff, (2 * band + 2) * LANES_BYTES);
  memory.fill(frontier + band * LANES_BYTES, 0, LANES_BYTES);
  memory.fill(bases, 0, 4 * LANES);
  for (let lane = 0; lane < LANES; lane++) {
    store<f64>(floatAt(scales, lane), load<f64>(floatAt(scales, lane)) * unitsPerDeviation);
  }
}

function roundTwo(point: usize, mean: usize, scale: usize): v128 {
  const units = f64x2.mul(f64x2.sub(v128.load(point), v128.load(mean)), v128.load(scale));
  return f64x2.add(units, f64x2.splat(ROUNDER));
}

function roundFour(point: usize, mean: usize, scale: usize): v128 {
  const first = roundTwo(point, mean, scale);
  return v128.shuffle<i32>(first, roundTwo(point + 16, mean + 16, scale + 16), 0, 2, 4, 6);
}

/** Normalises and rounds one point of each window. */
function roundPoints(row: i32): void {
  for (let lane = 0; lane < LANES; lane += 8) {
    const point = floatAt(values, row + lane);
    const mean = floatAt(means, lane);
    const scale = floatAt(scales, lane);
    const low = roundFour(point, mean, scale);
    const high = roundFour(point + 32, mean + 32, scale + 32);
    v128.store(points + 2 * lane, i16x8.narrow_i32x4_s(low, high));
  }
}

/** Replaces the cell at an address, which is its diagonal neighbour, and returns it. */
function extend(at: usize, point: v128, patternPoint: v128, left: v128): v128 {
  const best = i16x8.min_u(i16x8.min_u(v128.load(at), v128.load(at, LANES_BYTES)), left);
  const cell = i16x8.add_sat_u(i16x8.abs(i16x8.sub(point, patternPoint)), best);
  v128.store(at, cell);
  return cell;
}

/** Moves each row's least value into its base, which keeps the cells that matter in range. */
function rebase(first: usize, end: usize): void {
  for (let vector = 0; vector < LANES_BYTES; vector += 16) {
    let least = i16x8.splat(-1);
    for (let at = first + vector; at < end; at += LANES_BYTES) {
      least = i16x8.min_u(least, v128.load(at));
    }
    for (let at = first + vector; at < end; at += LANES_BYTES) {
      v128.store(at, i16x8.sub(v128.load(at), least));
    }
    const base = bases + 2 * vector;
    v128.store(base, i32x4.add(v128.load(base, 0), i32x4.extend_low_i16x8_u(least)), 0);
    v128.store(base, i32x4.add(v128.load(base, 16), i32x4.extend_high_i16x8_u(least)), 16);
  }
}

/** Computes the rows [from, to), one for each point of the windows. */
export function warpCoarse(from: i32, to: i32): void {
  for (let row = from; row < to; row++) {
    roundPoints(row);
    const points0 = v128.load(points, 0);
    const points1 = v128.load(points, 16);
    const points2 = v128.load(points, 32);
    const points3 = v128.load(points, 48);
    let left0 = i16x8.splat(-1);
    let left1 = left0;
    let left2 = left0;
    let left3 = left0;
    const firstColumn = max(0, row - band);
    const first = frontier + (firstColumn - row + band) * LANES_BYTES;
    const end = floatAt(pattern, min(length, row + band + 1));
    let column = floatAt(pattern, firstColumn);
    let at = first;
    do {
      const patternPoint = v128.load64_splat(column);
      left0 = extend(at, points0, patternPoint, left0);
      left1 = extend(at + 16, points1, patternPoint, left1);
      left2 = extend(at + 32, points2, patternPoint, left2);
      left3 = extend(at + 48, points3, patternPoint, left3);
      at += LANES_BYTES;
      column += 8;
    } while (column < end);
    if ((row + 1) % ROWS_BETWEEN_REBASES == 0) rebase(first, at);
  }
}

export function finishCoarse(): void {
  const lastCells = frontier + band * LANES_BYTES;
  for (let lane = 0; lane < LANES; lane++) {
    const units = <f64>load<u32>(bases + 4 * lane) + <f64>load<u16>(lastCells + 2 * lane);
    const bound = (units - 2 * <f64>length) / unitsPerDeviation;
    const usable = !isNaN(load<f64>(floatAt(scales, lane)));
    v128.store64_lane(floatAt(bounds, lane), safeBound(f64x2.splat(usable ? bound : 0)), 0);
  }
}
