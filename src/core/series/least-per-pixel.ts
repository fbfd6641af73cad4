import { bisectLeft } from 'd3-array';
import { rowsWithin } from './interval';
import { reduceToPixels, type Trace, type Viewport } from './reduce';
import type { Points } from './table';

const PIXELS_PER_COLUMN = 2;

/** For scores, of which only the low ones matter: all of them together would fill a chart in. */
export function leastPerPixel(points: Points, viewport: Viewport, step: number): Trace {
  const { times, values } = points;
  const { from, to } = viewport;
  const columns = Math.ceil(viewport.pixels / PIXELS_PER_COLUMN);
  const [first, end] = rowsWithin(times, viewport);
  if (end - first <= columns) return reduceToPixels(points, viewport, step);

  const rows: number[] = [];
  for (let column = 1, row = first; column <= columns; column++) {
    const next =
      column < columns ? bisectLeft(times, from + ((to - from) * column) / columns, row, end) : end;
    let best = row;
    let least = Infinity;
    for (let at = row; at < next; at++) {
      if (!(values[at] < least)) continue;
      least = values[at];
      best = at;
    }
    if (next > row) rows.push(best);
    row = next;
  }
  const kept = {
    times: Float64Array.from(rows, (row) => times[row]),
    values: Float64Array.from(rows, (row) => values[row]),
  };
  return reduceToPixels(kept, viewport, Math.max(step, (to - from) / columns));
}
