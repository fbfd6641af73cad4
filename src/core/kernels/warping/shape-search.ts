import type { Work } from '../../base/work';
import type { Match, Span } from './match';
import { Effort } from './effort';
import { COARSE_LANES, ShapeBounds, coarseRowEffort, envelopeEffort } from './shape-bounds';
import { REPLAY_CELLS } from './tournament';
import { WindowRanking } from './window-ranking';
import { LANES, WindowWarper, windowEffort } from './window-warper';

export interface ShapeOptions {
  k: number;
  band: number;
  overlap: boolean;
  excluded?: Span;
}

/** A guess, for progress only, at the share of windows that their cheap bounds leave in. */
const TIGHTENED_SHARE = 0.4;

/** The exact distances of the windows at the given starts, as `shapeMatches` gives them. */
export function* shapeDistances(
  target: Float64Array,
  pattern: Float64Array,
  band: number,
  starts: Int32Array,
): Work<Float64Array> {
  const distances = new Float64Array(starts.length);
  if (pattern.length === 0) return distances;
  const effort = new Effort(starts.length * windowEffort(pattern.length, band));
  return yield* WindowWarper.borrow(pattern, band, effort, function* (warper) {
    for (let first = 0; first < starts.length; first += LANES) {
      const group = starts.subarray(first, first + LANES);
      yield* warper.measure(target, group);
      for (let lane = 0; lane < group.length; lane++) {
        distances[first + lane] = warper.distances[lane];
      }
    }
    return distances;
  });
}

/**
 * The k windows of the pattern's length that are nearest to it once both are z-normalised, best
 * first, the earlier on a tie.
 */
export function* shapeMatches(
  target: Float64Array,
  pattern: Float64Array,
  { k, band, overlap, excluded }: ShapeOptions,
): Work<Match[]> {
  const { length } = pattern;
  const windows = target.length - length + 1;
  if (length === 0 || windows <= 0) return [];
  const coarseEffort = (length * coarseRowEffort(length, band)) / COARSE_LANES;
  const effort = new Effort(
    windows * (envelopeEffort(length) + TIGHTENED_SHARE * coarseEffort) +
      Math.min(k, windows) * (windowEffort(length, band) + REPLAY_CELLS),
  );

  return yield* WindowWarper.borrow(pattern, band, effort, (warper) =>
    ShapeBounds.borrow(target, warper.pattern, warper.band, effort, function* (bounds) {
      const ranking = yield* WindowRanking.open(target, warper, bounds, effort);
      if (excluded) yield* ranking.removeTouching(excluded);
      const matches: Match[] = [];
      while (matches.length < k) {
        const match = yield* ranking.takeBest();
        if (!match) break;
        matches.push(match);
        if (!overlap) yield* ranking.removeTouching(match);
      }
      return matches;
    }),
  );
}
