import { bisectLeft, range } from 'd3-array';
import { rowsWithin } from './interval';
import { reduceToPixels, type Trace, type Viewport } from './reduce';
import { BLOCK_ROWS, blocksOf, survey, type Blocks } from './row-blocks';
import type { Points } from './table';

const PIXELS_PER_COLUMN = 2;
/** Narrower peaks are left out. A cycle of about so many columns would show as a slow false beat. */
const NARROWEST_PEAK = 3;

/** The row of the least value, or the first row if all are missing. */
function leastRow(blocks: Blocks, start: number, end: number): number {
  let best = start;
  let least = Infinity;
  for (let row = start; row < end;) {
    const block = Math.floor(row / BLOCK_ROWS);
    const leaps = row === block * BLOCK_ROWS && row + BLOCK_ROWS <= end;
    if (leaps) survey(blocks, block);
    const value = leaps ? blocks.lows[block] : blocks.values[row];
    if (value < least) {
      least = value;
      best = leaps ? blocks.lowRows[block] : row;
    }
    row += leaps ? BLOCK_ROWS : 1;
  }
  return best;
}

function isInNarrowPeak(lows: readonly number[], column: number): boolean {
  for (let before = 1; before < NARROWEST_PEAK; before++) {
    for (let after = 1; before + after <= NARROWEST_PEAK; after++) {
      if (Math.max(lows[column - before], lows[column + after]) < lows[column]) return true;
    }
  }
  return false;
}

/** For scores, of which only the low ones matter: all of them together would fill a chart in. */
export function leastPerPixel(points: Points, viewport: Viewport, step: number): Trace {
  const { times, values } = points;
  const { from, to } = viewport;
  const columns = Math.ceil(viewport.pixels / PIXELS_PER_COLUMN);
  const [first, end] = rowsWithin(times, viewport);
  if (end - first <= columns) return reduceToPixels(points, viewport, step);

  const edges = range(columns + 1).map((column) =>
    column < columns ? bisectLeft(times, from + ((to - from) * column) / columns, first, end) : end,
  );
  const blocks = blocksOf(points);
  const bests = range(columns).map((column) =>
    edges[column] < edges[column + 1] ? leastRow(blocks, edges[column], edges[column + 1]) : -1,
  );
  const lows = bests.map((row) => (row < 0 ? NaN : values[row]));
  const rows = bests.filter((row, column) => row >= 0 && !isInNarrowPeak(lows, column));
  const kept = {
    times: Float64Array.from(rows, (row) => times[row]),
    values: Float64Array.from(rows, (row) => values[row]),
  };
  return reduceToPixels(kept, viewport, Math.max(step, (to - from) / columns));
}
