// Eight rows swept together. At step t, row r of the strip is at column t - r, so the eight cells
// lie on an anti-diagonal, do not depend on each other, and stay in four vector registers.
import { above, band, columnValues, cost, floatAt, frontier, openStart, rowPair } from './grid';

export const DISTANCE_ROWS = 8;
/** A step's cells, from row 7 to row 0. */
const STEP_BYTES = 64;
/** A recorded step: `turnsOf` rows 7 to 4 as eight bits, and then that of rows 3 to 0. */
export const TURN_BYTES = 2;

/** A strip's last eight steps, in which its rows reach the last column. */
const tail = memory.data(DISTANCE_ROWS * STEP_BYTES, 16);
/** Four vectors of cells and four of the cells above them, between calls. */
const saved = memory.data(128, 16);
/** For each row, how many steps after the first row it comes into the allowed region. */
const delays = memory.data(64, 16);
/** For how many more steps a row stays in it, in every lane. */
const spans = memory.data(16, 16);
/** The value of cells outside it: 0 before an open start, and infinity beyond the band. */
const outside = memory.data(16, 16);

export function prepareDistanceStrips(): void {
  // The edge of a band slants against the anti-diagonal; the edge of the matrix does not.
  const slope = openStart ? 1 : 2;
  for (let pair = 0; pair < 4; pair++) {
    const upper = 2 * pair * slope;
    v128.store(delays + 16 * pair, i32x4(upper + slope, upper + slope, upper, upper));
  }
  v128.store(spans, i32x4.splat(2 * band));
  v128.store(outside, f64x2.splat(openStart ? 0 : Infinity));
}

export function openDistanceStrip(firstColumn: i32): void {
  const cells = v128.load(outside);
  for (let vector = 0; vector < 8; vector++) v128.store(saved + 16 * vector, cells);
  store<f64>(saved, load<f64>(floatAt(frontier, firstColumn - 1)), 72);
}

/** The last cell of one of the latest strip's rows. */
export function lastCell(rowInStrip: i32): f64 {
  return load<f64>(floatAt(tail + rowInStrip * STEP_BYTES, DISTANCE_ROWS - 1 - rowInStrip));
}

function extend(cellCost: v128, left: v128, diagonal: v128, up: v128): v128 {
  return f64x2.add(cellCost, f64x2.pmin(f64x2.pmin(diagonal, left), up));
}

/** Narrows the masks of two pairs into one vector. */
function joined(lower: v128, upper: v128): v128 {
  return v128.shuffle<f32>(lower, upper, 0, 2, 4, 6);
}

/** For four rows: whether the diagonal is a best way in, and whether above beats the left. */
function turnsOf(
  lower: v128,
  upper: v128,
  overUpper: v128,
  lowerDiagonal: v128,
  upperDiagonal: v128,
): v128 {
  const lowerUp = above(lower, upper);
  const upperUp = above(upper, overUpper);
  return i16x8.narrow_i32x4_s(
    joined(
      f64x2.le(lowerDiagonal, f64x2.pmin(lower, lowerUp)),
      f64x2.le(upperDiagonal, f64x2.pmin(upper, upperUp)),
    ),
    joined(f64x2.le(lowerUp, lower), f64x2.le(upperUp, upper)),
  );
}

/** Replaces cells outside the allowed region. Unsigned, too early compares as too late. */
function clip(cells: v128, pair: i32, sinceEntry: v128): v128 {
  const inside = i32x4.le_u(i32x4.sub(sinceEntry, v128.load(delays + 16 * pair)), v128.load(spans));
  return v128.bitselect(cells, v128.load(outside), inside);
}

/**
 * Takes the steps [from, to) of a strip whose first row ends at step `tailFrom`. Unless `Turn` is
 * void, their turns go to `record`. A type makes two functions, for a test would slow the loop.
 */
export function stepDistances<Turn>(
  row: i32,
  from: i32,
  to: i32,
  tailFrom: i32,
  record: usize,
): void {
  const entry = openStart ? 0 : row - band;
  const firstInside = entry + (openStart ? 7 : 14);
  const lastInside = entry + 2 * band;
  const plainEnd = min(to, min(tailFrom, lastInside + 1));
  // Row 7 is seven columns behind row 0.
  const columns = columnValues - 8 * 7;
  const edge = frontier - 8 * 7;
  const rows0 = rowPair(row);
  const rows1 = rowPair(row + 2);
  const rows2 = rowPair(row + 4);
  const rows3 = rowPair(row + 6);
  let cells0 = v128.load(saved, 0);
  let cells1 = v128.load(saved, 16);
  let cells2 = v128.load(saved, 32);
  let cells3 = v128.load(saved, 48);
  let diagonal0 = v128.load(saved, 64);
  let diagonal1 = v128.load(saved, 80);
  let diagonal2 = v128.load(saved, 96);
  let diagonal3 = v128.load(saved, 112);

  let step = from;
  // Both loops test at the end: V8 moves nothing out of a loop that might not run.
  do {
    // Steps that are neither clipped nor of the tail stay in the inner loop.
    const stop = step < firstInside ? step : plainEnd;
    do {
      const values = floatAt(columns, step);
      const boundary = floatAt(edge, step);
      if (!isVoid<Turn>()) {
        const turns = i8x16.narrow_i16x8_s(
          turnsOf(cells3, cells2, cells1, diagonal3, diagonal2),
          turnsOf(cells1, cells0, v128.load64_splat(boundary, 56), diagonal1, diagonal0),
        );
        store<u16>(record + (step - from) * TURN_BYTES, i8x16.bitmask(turns));
      }
      const up3 = above(cells3, cells2);
      cells3 = extend(cost(rows3, v128.load(values, 0)), cells3, diagonal3, up3);
      diagonal3 = up3;
      const up2 = above(cells2, cells1);
      cells2 = extend(cost(rows2, v128.load(values, 16)), cells2, diagonal2, up2);
      diagonal2 = up2;
      const up1 = above(cells1, cells0);
      cells1 = extend(cost(rows1, v128.load(values, 32)), cells1, diagonal1, up1);
      diagonal1 = up1;
      const up0 = above(cells0, v128.load64_splat(boundary, 56));
      cells0 = extend(cost(rows0, v128.load(values, 48)), cells0, diagonal0, up0);
      diagonal0 = up0;

      v128.store64_lane(boundary, cells3, 0);
    } while (++step < stop);

    const latest = step - 1;
    if (latest < firstInside || latest > lastInside) {
      const sinceEntry = i32x4.splat(latest - entry);
      cells0 = clip(cells0, 0, sinceEntry);
      cells1 = clip(cells1, 1, sinceEntry);
      cells2 = clip(cells2, 2, sinceEntry);
      cells3 = clip(cells3, 3, sinceEntry);
      v128.store64_lane(floatAt(edge, latest), cells3, 0);
    }
    if (latest >= tailFrom) {
      const slot = tail + (latest - tailFrom) * STEP_BYTES;
      v128.store(slot, cells3, 0);
      v128.store(slot, cells2, 16);
      v128.store(slot, cells1, 32);
      v128.store(slot, cells0, 48);
    }
  } while (step < to);

  v128.store(saved, cells0, 0);
  v128.store(saved, cells1, 16);
  v128.store(saved, cells2, 32);
  v128.store(saved, cells3, 48);
  v128.store(saved, diagonal0, 64);
  v128.store(saved, diagonal1, 80);
  v128.store(saved, diagonal2, 96);
  v128.store(saved, diagonal3, 112);
}
