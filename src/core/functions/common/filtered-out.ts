import { greatest } from 'd3-array';
import { rowsWithin, type Interval } from '../../series/interval';
import type { Viewport } from '../../series/reduce';
import type { Input } from './outcome';

export type FilteredOutPicture = (viewport: Viewport | null) => Interval[];

/** The stretches in view that the query's condition leaves out; every result has this picture. */
export function filteredOutPicture(inputs: readonly Input[]): FilteredOutPicture {
  const filtered = greatest(inputs, (input) => input.filtered?.passes.length ?? 0)?.filtered;
  return (viewport) => {
    if (!filtered || !viewport) return [];
    const {
      points: { times },
      passes,
    } = filtered;
    const pixel = (viewport.to - viewport.from) / viewport.pixels;
    const [first, end] = rowsWithin(times, viewport);
    const stretches: Interval[] = [];
    // Each stretch is a pixel wide or more, and is shaded if most of its rows are left out.
    for (let row = Math.max(0, first - 1); row < end;) {
      const from = times[row];
      let balance = 0;
      do balance += passes[row++] ? 1 : -1;
      while (row < end && times[row] < from + pixel);
      if (balance > 0) continue;
      const to = times[Math.min(row, times.length - 1)];
      const last = stretches.at(-1);
      if (last?.to === from) stretches[stretches.length - 1] = { from: last.from, to };
      else stretches.push({ from, to });
    }
    return stretches;
  };
}
