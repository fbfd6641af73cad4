// Sweeps a region of a DTW matrix strip by strip, and can pause at any step of any strip.
import {
  DISTANCE_ROWS,
  STEP_BYTES,
  openDistanceStrip,
  prepareDistanceStrips,
  recordLeadIn,
  stepDistances,
} from './sweep/distance-strip';
import { band, floatAt, frontier } from './sweep/grid';
import { START_ROWS, openStartStrip, stepStarts } from './sweep/start-strip';

export { setGrid } from './sweep/grid';
export { setStartBuffers } from './sweep/start-strip';

/** A strip's last eight steps, in which its rows reach the last column, after one spare step. */
const tail = memory.data((DISTANCE_ROWS + 1) * STEP_BYTES, 16) + STEP_BYTES;

let row = 0;
let lastRow = 0;
let firstColumn = 0;
let lastColumn = 0;
/** The steps that the current strip has taken. */
let taken = 0;
/** Where the current strip has recorded the step at which its first row finishes. */
let finish: usize = 0;

export function begin(fromRow: i32, toRow: i32, fromColumn: i32, toColumn: i32): void {
  row = fromRow;
  lastRow = toRow;
  firstColumn = fromColumn;
  lastColumn = toColumn;
  taken = 0;
  prepareDistanceStrips();
}

/** The last cell of one of the latest strip's rows. */
export function lastCell(rowInStrip: i32): f64 {
  return load<f64>(floatAt(finish + rowInStrip * STEP_BYTES, DISTANCE_ROWS - 1 - rowInStrip));
}

/**
 * Takes up to `budget` steps, and returns how many it took: fewer mean that the region is done.
 * Unless it is 0, `ends` receives each row's last cell. Unless `stripBytes` is 0, every cell is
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
    if (stripBytes == 0) {
      finish = tail;
      stepDistances(row, from, to, high, tail);
    } else {
      const strip = record + ((lastRow - row) / DISTANCE_ROWS) * stripBytes;
      if (taken == 0) recordLeadIn(strip, low);
      finish = strip + (2 + high - low) * STEP_BYTES;
      stepDistances(row, from, to, low, strip + 2 * STEP_BYTES);
    }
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
