// Sweeps a region of a DTW matrix strip by strip, and can pause at any step of any strip.
import {
  DISTANCE_ROWS,
  TURN_BYTES,
  lastCell,
  openDistanceStrip,
  prepareDistanceStrips,
  stepDistances,
} from './sweep/distance-strip';
import { band, floatAt, frontier } from './sweep/grid';
import { START_ROWS, openStartStrip, stepStarts } from './sweep/start-strip';

export { lastCell };
export { setGrid } from './sweep/grid';
export { setStartBuffers } from './sweep/start-strip';

let row = 0;
let lastRow = 0;
let firstColumn = 0;
let lastColumn = 0;
/** The steps that the current strip has taken. */
let taken = 0;

export function begin(fromRow: i32, toRow: i32, fromColumn: i32, toColumn: i32): void {
  row = fromRow;
  lastRow = toRow;
  firstColumn = fromColumn;
  lastColumn = toColumn;
  taken = 0;
  prepareDistanceStrips();
}

/**
 * Takes up to `budget` steps, and returns how many it took: fewer mean that the region is done.
 * Unless it is 0, `ends` receives each row's last cell. Unless `stripBytes` is 0, every cell's turn is
 * recorded, the strips lying that far apart, with the last one at `record`.
 */
export function advance(budget: i32, ends: usize, record: usize, stripBytes: i32): i32 {
  let left = budget;
  while (row <= lastRow && left > 0) {
    const low = max(firstColumn, row - band);
    const high = min(lastColumn, row + DISTANCE_ROWS - 1 + band);
    const from = low + taken;
    const to = min(high + DISTANCE_ROWS, from + left);
    if (taken == 0) openDistanceStrip(low);
    const strip = record + ((lastRow - row) / DISTANCE_ROWS) * stripBytes;
    // eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- AssemblyScript allows it.
    if (stripBytes == 0) stepDistances<void>(row, from, to, high, 0);
    else stepDistances<u16>(row, from, to, high, strip + taken * TURN_BYTES);
    left -= to - from;
    taken += to - from;
    if (to < high + DISTANCE_ROWS) break;

    // The next strip's band reaches one column further.
    store<f64>(floatAt(frontier, high + 1), Infinity);
    if (ends != 0) {
      for (let r = 0; r < DISTANCE_ROWS; r++) store<f64>(floatAt(ends, row + r), lastCell(r));
    }
    row += DISTANCE_ROWS;
    taken = 0;
  }
  return budget - left;
}

/** Like `advance`, for a search that also finds starts. Row 0 is point `offset` of the target. */
export function advanceWithStarts(budget: i32, offset: f64): i32 {
  const steps = lastColumn + START_ROWS;
  let left = budget;
  while (row <= lastRow && left > 0) {
    const to = min(steps, taken + left);
    if (taken == 0) openStartStrip(offset + <f64>row);
    stepStarts(row, taken, to, lastColumn);
    left -= to - taken;
    taken = to;
    if (to < steps) break;
    row += START_ROWS;
    taken = 0;
  }
  return budget - left;
}
