import { extentOf, hull, type Interval } from './interval';
import type { Points } from './table';

export const BLOCK_ROWS = 32;

/** What is known of each block of a series' rows, so that a zoom need not visit them all again. */
export interface Blocks extends Points {
  readonly lows: Float64Array;
  readonly highs: Float64Array;
  /** The first rows that have those values. */
  readonly lowRows: Int32Array;
  readonly highRows: Int32Array;
  /** To any of its rows; NaN if a value is missing, and 0 until the block is surveyed. */
  readonly longestSteps: Float64Array;
}

const known = new WeakMap<Float64Array, Blocks>();

export function blocksOf({ times, values }: Points): Blocks {
  let blocks = known.get(values);
  if (blocks?.times !== times) {
    const count = Math.floor(values.length / BLOCK_ROWS);
    const [lows, highs, longestSteps] = [0, 1, 2].map(() => new Float64Array(count));
    const [lowRows, highRows] = [0, 1].map(() => new Int32Array(count));
    blocks = { times, values, lows, highs, lowRows, highRows, longestSteps };
    known.set(values, blocks);
  }
  return blocks;
}

/** Fills in a block if need be, and gives its longest step. */
export function survey(blocks: Blocks, block: number): number {
  const { times, values, longestSteps } = blocks;
  if (longestSteps[block] !== 0) return longestSteps[block];
  const start = block * BLOCK_ROWS;
  let low = Infinity;
  let high = -Infinity;
  let longest = 0;
  let before = times[Math.max(0, start - 1)];
  for (let row = start; row < start + BLOCK_ROWS; row++) {
    const value = values[row];
    if (value < low) {
      low = value;
      blocks.lowRows[block] = row;
    }
    if (value > high) {
      high = value;
      blocks.highRows[block] = row;
    }
    if (times[row] - before > longest) longest = times[row] - before;
    if (Number.isNaN(value)) longest = NaN;
    before = times[row];
  }
  blocks.lows[block] = low;
  blocks.highs[block] = high;
  return (longestSteps[block] = longest);
}

/** The least and the greatest present value from one row to before another. */
export function extentOfRows(points: Points, start = 0, end = points.values.length): Interval {
  const { values } = points;
  const [first, last] = [Math.ceil(start / BLOCK_ROWS), Math.floor(end / BLOCK_ROWS)];
  if (first >= last) return extentOf(values.subarray(start, end));
  const blocks = blocksOf(points);
  for (let block = first; block < last; block++) survey(blocks, block);
  const inBlocks = {
    from: extentOf(blocks.lows.subarray(first, last)).from,
    to: extentOf(blocks.highs.subarray(first, last)).to,
  };
  const ends = [
    values.subarray(start, first * BLOCK_ROWS),
    values.subarray(last * BLOCK_ROWS, end),
  ];
  return ends.map(extentOf).reduce(hull, inBlocks);
}
