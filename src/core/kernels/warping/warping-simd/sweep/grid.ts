// The cost matrix that is being swept. Only its frontier, the last finished row, is in memory.

/** Addresses of 64-bit floats. Those by column have a margin of 16 on each side. */
export let rowValues: usize = 0;
export let columnValues: usize = 0;
export let frontier: usize = 0;

export let band: i32 = 0;
/** Whether a path may begin in any row, as in a search, or only in the first. */
export let openStart: bool = false;

export function setGrid(
  rowsAddress: usize,
  columnsAddress: usize,
  frontierAddress: usize,
  bandRadius: i32,
  startsAnywhere: bool,
): void {
  rowValues = rowsAddress;
  columnValues = columnsAddress;
  frontier = frontierAddress;
  band = bandRadius;
  openStart = startsAnywhere;
}

export function floatAt(address: usize, index: i32): usize {
  return address + <usize>(index << 3);
}

/** The values of two rows, the lower row first, so that their columns ascend as memory does. */
export function rowPair(row: i32): v128 {
  const pair = v128.load(floatAt(rowValues, row));
  return v128.shuffle<f64>(pair, pair, 1, 0);
}

/** The cells above a pair: its own upper cell, and the lower cell of the pair above. */
export function above(pair: v128, pairAbove: v128): v128 {
  return v128.shuffle<f64>(pair, pairAbove, 1, 2);
}

export function cost(rows: v128, columns: v128): v128 {
  return f64x2.abs(f64x2.sub(rows, columns));
}
