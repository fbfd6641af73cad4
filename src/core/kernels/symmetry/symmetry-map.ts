import type { Work } from '../../base/work';
import { sweepSymmetry } from './symmetry-sweep';

export interface MapGrid {
  /** Rising window lengths, one for each row. */
  readonly windows: Int32Array;
  /** A column holds the runs whose centre, `start + (window >> 1)`, is from its edge to the next. */
  readonly edges: Int32Array;
}

/** Row after row. A cell with no run, or only constant ones, has the score NaN and the start -1. */
export interface SymmetryMap {
  readonly scores: Float32Array;
  readonly starts: Int32Array;
}

/** The first column that ends after the index. */
function columnReaching(edges: Int32Array, index: number): number {
  let low = 0;
  let high = edges.length - 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (edges[middle + 1] > index) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The earliest place of the least score in [from, to), or -1 if all are NaN. */
function placeOfLeast(scores: Float64Array, from: number, to: number): number {
  let least = Infinity;
  let place = -1;
  for (let at = from; at < to; at++) {
    if (scores[at] < least) {
      least = scores[at];
      place = at;
    }
  }
  return place;
}

/** The least normalised symmetry in each cell, and its run's start; a tie goes to the earlier. */
export function* symmetryMap(values: Float64Array, { windows, edges }: MapGrid): Work<SymmetryMap> {
  const columns = Math.max(0, edges.length - 1);
  const least = new Float64Array(windows.length * columns).fill(NaN);
  const starts = new Int32Array(least.length).fill(-1);

  const reach = (windows.at(-1) ?? 0) >> 1;
  const origin = Math.max(0, edges[0] - reach);
  const visible = values.subarray(origin, edges[columns] + reach);

  function takeIn(row: number, firstStart: number, scores: Float64Array): void {
    const firstCentre = origin + firstStart + (windows[row] >> 1);
    for (let column = columnReaching(edges, firstCentre); column < columns; column++) {
      const from = Math.max(0, edges[column] - firstCentre);
      if (from >= scores.length) return;
      const to = Math.min(scores.length, edges[column + 1] - firstCentre);
      const place = placeOfLeast(scores, from, to);
      if (place < 0) continue;

      const cell = row * columns + column;
      const score = scores[place];
      const start = origin + firstStart + place;
      if (score > least[cell] || (score === least[cell] && start > starts[cell])) continue;
      least[cell] = score;
      starts[cell] = start;
    }
  }

  const fitting = [...windows].filter((window) => window <= visible.length);
  if (fitting.length > 0 && columns > 0) {
    yield* sweepSymmetry(visible, { windows: fitting, normalize: true }, takeIn);
  }
  return { scores: new Float32Array(least), starts };
}
