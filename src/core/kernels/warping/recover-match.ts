import type { Work } from '../../base/work';
import type { Match } from './match';
import type { SearchSweep } from './search-sweep';

/** How far before its end to look for a match's start at first. */
export function usualReach(patternLength: number): number {
  return Math.ceil(1.5 * patternLength);
}

/** Sweeps on to a point, and returns the best stretch that ends there, of those that it has seen. */
export function* matchEndingAt(sweep: SearchSweep, end: number): Work<Match> {
  yield* sweep.sweepWithStartsTo(end);
  const index = end - sweep.batchStart;
  return { start: sweep.starts[index], end, distance: sweep.distances[index] };
}

/**
 * Finds the shortest best stretch that ends at a point, by sweeping from ever further back until
 * the distance there is the known one. It never goes back over a point whose distance is NaN.
 */
export function* recoverMatch(
  sweep: SearchSweep,
  distances: Float64Array,
  end: number,
  firstReach = usualReach(sweep.patternLength),
): Work<Match> {
  let from = end;
  for (let reach = firstReach; ; reach *= 2) {
    const wanted = end - reach;
    while (from > Math.max(0, wanted) && !Number.isNaN(distances[from - 1])) from--;
    yield* sweep.restartAt(from);
    const match = yield* matchEndingAt(sweep, end);
    if (match.distance === distances[end] || from > wanted) return match;
  }
}
