// A search's strip in which each cell also carries the row where its path starts. That takes twice
// the registers, so it has four rows. On a tie, left comes before diagonal and diagonal before up:
// best paths never cross, so this order keeps the latest start.
import { above, columnValues, cost, floatAt, frontier, rowPair } from './grid';

export const START_ROWS = 4;

const saved = memory.data(128, 16);
/** The distances and the starts of one step, for rows 3 to 0. */
const lastStep = memory.data(64, 16);

let frontierStarts: usize = 0;
let endDistances: usize = 0;
let endStarts: usize = 0;

export function setStartBuffers(byColumn: usize, distances: usize, starts: usize): void {
  frontierStarts = byColumn;
  endDistances = distances;
  endStarts = starts;
}

export function openStartStrip(start: f64): void {
  for (let vector = 0; vector < 8; vector++) v128.store(saved + 16 * vector, f64x2.splat(0));
  v128.store(saved, f64x2(start + 1, start), 64);
  v128.store(saved, f64x2(start + 3, start + 2), 80);
}

/** Takes the steps [from, to), and reports each row as it reaches the last column. */
export function stepStarts(row: i32, from: i32, to: i32, lastColumn: i32): void {
  const columns = columnValues - 8 * 3;
  const edge = frontier - 8 * 3;
  const edgeStarts = frontierStarts - 8 * 3;
  const rows0 = rowPair(row);
  const rows1 = rowPair(row + 2);
  let cells0 = v128.load(saved, 0);
  let cells1 = v128.load(saved, 16);
  let diagonal0 = v128.load(saved, 32);
  let diagonal1 = v128.load(saved, 48);
  let starts0 = v128.load(saved, 64);
  let starts1 = v128.load(saved, 80);
  let diagonalStarts0 = v128.load(saved, 96);
  let diagonalStarts1 = v128.load(saved, 112);

  for (let step = from; step < to; step++) {
    const values = floatAt(columns, step);
    const boundary = floatAt(edge, step);
    const boundaryStart = floatAt(edgeStarts, step);

    const up1 = above(cells1, cells0);
    const upStarts1 = above(starts1, starts0);
    const nearer1 = f64x2.pmin(cells1, diagonal1);
    starts1 = v128.bitselect(diagonalStarts1, starts1, f64x2.lt(diagonal1, cells1));
    starts1 = v128.bitselect(upStarts1, starts1, f64x2.lt(up1, nearer1));
    cells1 = f64x2.add(cost(rows1, v128.load(values, 0)), f64x2.pmin(nearer1, up1));
    diagonal1 = up1;
    diagonalStarts1 = upStarts1;

    const up0 = above(cells0, v128.load64_splat(boundary, 24));
    const upStarts0 = above(starts0, v128.load64_splat(boundaryStart, 24));
    const nearer0 = f64x2.pmin(cells0, diagonal0);
    starts0 = v128.bitselect(diagonalStarts0, starts0, f64x2.lt(diagonal0, cells0));
    starts0 = v128.bitselect(upStarts0, starts0, f64x2.lt(up0, nearer0));
    cells0 = f64x2.add(cost(rows0, v128.load(values, 16)), f64x2.pmin(nearer0, up0));
    diagonal0 = up0;
    diagonalStarts0 = upStarts0;

    if (step < START_ROWS - 1) {
      // Rows that have not reached the first column yet stay at zero.
      cells0 = v128.and(cells0, i32x4.ge_s(i32x4.splat(step), i32x4(1, 1, 0, 0)));
      cells1 = v128.and(cells1, i32x4.ge_s(i32x4.splat(step), i32x4(3, 3, 2, 2)));
    }
    if (step >= lastColumn) {
      v128.store(lastStep, cells1, 0);
      v128.store(lastStep, cells0, 16);
      v128.store(lastStep, starts1, 32);
      v128.store(lastStep, starts0, 48);
      const finished = step - lastColumn;
      const lane = floatAt(lastStep, START_ROWS - 1 - finished);
      store<f64>(floatAt(endDistances, row + finished), load<f64>(lane));
      store<f64>(floatAt(endStarts, row + finished), load<f64>(lane, 32));
    }
    store<f64>(boundary, f64x2.extract_lane(cells1, 0));
    store<f64>(boundaryStart, f64x2.extract_lane(starts1, 0));
  }

  v128.store(saved, cells0, 0);
  v128.store(saved, cells1, 16);
  v128.store(saved, diagonal0, 32);
  v128.store(saved, diagonal1, 48);
  v128.store(saved, starts0, 64);
  v128.store(saved, starts1, 80);
  v128.store(saved, diagonalStarts0, 96);
  v128.store(saved, diagonalStarts1, 112);
}
