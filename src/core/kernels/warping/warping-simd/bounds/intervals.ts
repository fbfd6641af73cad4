// DTW of intervals in 16-bit integers. A row is a segment of a group's points and a column one of
// the pattern's, and a cell costs the gap between their ranges. Sums that saturate come out lower.
import { findRanges, ranges } from './ranges';

/** One 16-bit value of each group. */
const LANES_BYTES = 32;
const ROWS_BETWEEN_REBASES = 16;
/** A column's least and greatest value, each twice over: only a 32-bit splat is a plain load. */
const COLUMN_BYTES = 8;

/** For each group, the units that have been taken out of its cells, as 32-bit integers. */
const bases = memory.data(2 * LANES_BYTES, 16);

let columns: usize = 0;
let columnCount = 0;
/** The latest row of each matrix. */
let frontier: usize = 0;
let segment = 0;
/** How far a path's column may be ahead of its row, and behind it. */
let ahead = 0;
let behind = 0;
let lastStartRow = 0;

export function setMatrix(
  columnsAddress: usize,
  frontierAddress: usize,
  width: i32,
  segmentLength: i32,
): void {
  columns = columnsAddress;
  frontier = frontierAddress;
  columnCount = width;
  segment = segmentLength;
}

export function setBand(columnsAhead: i32, columnsBehind: i32, latestStartRow: i32): void {
  ahead = columnsAhead;
  behind = columnsBehind;
  lastStartRow = latestStartRow;
}

export function beginWarp(): void {
  memory.fill(frontier, 0xff, columnCount * LANES_BYTES);
  memory.fill(bases, 0, 2 * LANES_BYTES);
}

function gap(low: v128, high: v128, otherLow: v128, otherHigh: v128): v128 {
  return v128.or(i16x8.sub_sat_u(low, otherHigh), i16x8.sub_sat_u(otherLow, high));
}

function extend(cost: v128, diagonal: v128, up: v128, left: v128): v128 {
  return i16x8.add_sat_u(cost, i16x8.min_u(i16x8.min_u(diagonal, up), left));
}

/** Writes eight 16-bit cells plus their bases as 32-bit integers. */
function addBases(cells: v128, vector: usize, totals: usize): void {
  const low = i32x4.add(v128.load(bases + 2 * vector, 0), i32x4.extend_low_i16x8_u(cells));
  const high = i32x4.add(v128.load(bases + 2 * vector, 16), i32x4.extend_high_i16x8_u(cells));
  v128.store(totals + 2 * vector, low, 0);
  v128.store(totals + 2 * vector, high, 16);
}

/** Moves each row's least value into its base, which keeps the cells that matter in range. */
function rebase(first: usize, end: usize): void {
  for (let vector: usize = 0; vector < <usize>LANES_BYTES; vector += 16) {
    let least = i16x8.splat(-1);
    for (let at = first + vector; at < end; at += LANES_BYTES) {
      least = i16x8.min_u(least, v128.load(at));
    }
    for (let at = first + vector; at < end; at += LANES_BYTES) {
      v128.store(at, i16x8.sub(v128.load(at), least));
    }
    addBases(least, vector, bases);
  }
}

/** Computes the rows [from, to). From `firstEndRow` on, `ends` receives each row's last cell. */
export function warpRows(from: i32, to: i32, firstEndRow: i32, ends: usize): void {
  for (let row = from; row < to; row++) {
    findRanges(row * segment, (row + 1) * segment);
    const low0 = v128.load(ranges, 0);
    const low1 = v128.load(ranges, 16);
    const high0 = v128.load(ranges, 32);
    const high1 = v128.load(ranges, 48);
    const firstColumn = max(0, row - behind);
    const first = frontier + firstColumn * LANES_BYTES;
    const end = frontier + min(columnCount, row + ahead + 1) * LANES_BYTES;
    let left0 = i16x8.splat(-1);
    let left1 = left0;
    let diagonal0 = row <= lastStartRow ? i16x8.splat(0) : left0;
    let diagonal1 = diagonal0;
    if (firstColumn > 0) {
      diagonal0 = v128.load(first - LANES_BYTES, 0);
      diagonal1 = v128.load(first - LANES_BYTES, 16);
    }
    let column = columns + firstColumn * COLUMN_BYTES;
    let at = first;
    do {
      const low = v128.load32_splat(column, 0);
      const high = v128.load32_splat(column, 4);
      const up0 = v128.load(at, 0);
      const up1 = v128.load(at, 16);
      left0 = extend(gap(low0, high0, low, high), diagonal0, up0, left0);
      left1 = extend(gap(low1, high1, low, high), diagonal1, up1, left1);
      v128.store(at, left0, 0);
      v128.store(at, left1, 16);
      diagonal0 = up0;
      diagonal1 = up1;
      column += COLUMN_BYTES;
      at += LANES_BYTES;
    } while (at < end);

    if (row >= firstEndRow) {
      const totals = ends + (row - firstEndRow) * 2 * LANES_BYTES;
      addBases(left0, 0, totals);
      addBases(left1, 16, totals);
    }
    if (row >= lastStartRow && row % ROWS_BETWEEN_REBASES == 0) rebase(first, end);
  }
}
