import { extentOf, type Interval } from '../../series/interval';
import { keepWhereBothPresent } from '../../series/present';

/** Values on a grid, row by row from the bottom. NaN is an empty cell. */
export interface Raster {
  readonly columns: number;
  readonly rows: number;
  readonly cells: Float32Array;
}

export interface Scatter {
  readonly x: Interval;
  readonly y: Interval;
  /** The points themselves where they are few, and otherwise their count in each cell. */
  readonly cloud: { readonly xs: Float64Array; readonly ys: Float64Array } | Raster;
}

const MOST_DOTS = 4_000;
const COLUMNS = 200;
const ROWS = 110;

export function scatterOf(horizontal: Float64Array, vertical: Float64Array): Scatter {
  const [xs, ys] = keepWhereBothPresent([horizontal, vertical], horizontal, vertical);
  const x = extentOf(xs);
  const y = extentOf(ys);
  if (xs.length <= MOST_DOTS) return { x, y, cloud: { xs: xs.slice(), ys: ys.slice() } };

  const counts = new Float32Array(COLUMNS * ROWS);
  const perX = COLUMNS / (x.to - x.from || 1);
  const perY = ROWS / (y.to - y.from || 1);
  for (let i = 0; i < xs.length; i++) {
    const column = Math.min(COLUMNS - 1, Math.floor((xs[i] - x.from) * perX));
    const row = Math.min(ROWS - 1, Math.floor((ys[i] - y.from) * perY));
    counts[row * COLUMNS + column]++;
  }
  const cells = counts.map((count) => count || NaN);
  return { x, y, cloud: { columns: COLUMNS, rows: ROWS, cells } };
}
