import type { Work } from '../base/work';
import type { Match, Span } from './match';
import { Pacer, VALUE_CELLS } from './warping/pacer';
import { boundEffort, shapeBounds } from './warping/shape-bounds';
import { REPLAY_CELLS, Tournament } from './warping/tournament';
import { LANES, WindowWarper, windowEffort } from './warping/window-warper';

export interface ShapeOptions {
  k: number;
  band: number;
  overlap: boolean;
  excluded?: Span;
}

/** A guess, for progress only, at the share of windows that their bounds do not rule out. */
const MEASURED_SHARE = 0.3;

/** The exact distances of the windows at the given starts, as `shapeMatches` gives them. */
export function* shapeDistances(
  target: Float64Array,
  pattern: Float64Array,
  band: number,
  starts: Int32Array,
): Work<Float64Array> {
  const distances = new Float64Array(starts.length);
  if (pattern.length === 0) return distances;
  const pacer = new Pacer(starts.length * windowEffort(pattern.length, band));
  return yield* WindowWarper.borrow(pattern, band, pacer, function* (warper) {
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
 *
 * Every window enters with a lower bound, and the one in the lead is measured exactly. When the
 * leader is already exact, nothing can beat it. So there is no threshold that could be unsafe.
 */
export function* shapeMatches(
  target: Float64Array,
  pattern: Float64Array,
  { k, band, overlap, excluded }: ShapeOptions,
): Work<Match[]> {
  const { length } = pattern;
  const windows = target.length - length + 1;
  if (length === 0 || windows <= 0) return [];
  const measured = Math.min(windows, k + MEASURED_SHARE * windows);
  const pacer = new Pacer(windows * boundEffort(length) + measured * windowEffort(length, band));

  return yield* WindowWarper.borrow(pattern, band, pacer, function* (warper) {
    const scores = yield* shapeBounds(target, warper.pattern, warper.band, pacer);
    const exact = new Uint8Array(windows);
    yield* settleConstantWindows(target, warper, scores, exact, pacer);
    const tournament = yield* Tournament.over(scores, pacer);
    const removeTouching = ({ start, end }: Span): Work<void> =>
      tournament.remove(Math.max(0, start - length + 1), Math.min(windows, end + 1));
    if (excluded) yield* removeTouching(excluded);

    const matches: Match[] = [];
    for (let start = tournament.best; start !== undefined && matches.length < k;) {
      if (exact[start]) {
        const match = { start, end: start + length - 1, distance: scores[start] };
        matches.push(match);
        if (overlap) tournament.set(start, NaN);
        else yield* removeTouching(match);
      } else {
        yield* measureAround(start, target, warper, tournament, exact);
      }
      if (pacer.spend(REPLAY_CELLS)) yield pacer.progress;
      start = tournament.best;
    }
    return matches;
  });
}

/** Fills the lanes with a window's neighbours, whose bounds tend to be as low as its own. */
function* measureAround(
  start: number,
  target: Float64Array,
  warper: WindowWarper,
  tournament: Tournament,
  exact: Uint8Array,
): Work<void> {
  const first = start - (start % LANES);
  const starts = new Int32Array(Math.min(LANES, exact.length - first));
  for (let lane = 0; lane < starts.length; lane++) starts[lane] = first + lane;
  yield* warper.measure(target, starts);
  for (let lane = 0; lane < starts.length; lane++) {
    if (Number.isNaN(tournament.values[first + lane])) continue;
    tournament.values[first + lane] = warper.distances[lane];
    exact[first + lane] = 1;
  }
  tournament.replay(first, first + starts.length);
}

/**
 * Constant windows, common in on/off data, have no useful bound. But they all become zeros, for
 * which the diagonal is a best path.
 */
function* settleConstantWindows(
  target: Float64Array,
  { pattern }: WindowWarper,
  scores: Float64Array,
  exact: Uint8Array,
  pacer: Pacer,
): Work<void> {
  const { length } = pattern;
  let distance = 0;
  yield* pacer.inRanges(length, VALUE_CELLS, (from, to) => {
    for (let point = from; point < to; point++) distance += Math.abs(pattern[point]);
  });
  let runStart = 0;
  yield* pacer.inRanges(target.length, VALUE_CELLS, (from, to) => {
    for (let end = from; end < to; end++) {
      if (target[end] !== target[runStart]) runStart = end;
      const start = end - length + 1;
      if (start < runStart) continue;
      scores[start] = distance;
      exact[start] = 1;
    }
  });
}
