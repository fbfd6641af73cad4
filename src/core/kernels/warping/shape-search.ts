import { keepLayout } from '../../base/keep-layout';
import type { Work } from '../../base/work';
import type { Match, Span } from './match';
import { WindowRanking } from './window-ranking';

export interface ShapeOptions {
  k: number;
  band: number;
  overlap: boolean;
  excluded?: Span;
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
  const sought = Math.min(k, overlap ? windows : Math.ceil(windows / length));
  const ranking = new WindowRanking(target, pattern, Math.min(band, length - 1), sought, overlap);
  yield* ranking.open();
  if (excluded) ranking.removeTouching(excluded);
  const matches = yield* ranking.takeBest();
  keepLayout(new WindowRanking(Float64Array.of(0), Float64Array.of(0), 0, 1, true));
  return matches;
}
