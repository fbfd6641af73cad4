import { inSlices } from '../../base/in-slices';
import type { Work } from '../../base/work';
import type { Match, Span } from './match';
import { VALUE_CELLS, type Effort } from './effort';
import { COARSE_LANES, type ShapeBounds } from './shape-bounds';
import { REPLAY_CELLS, Tournament } from './tournament';
import { LANES, type WindowWarper } from './window-warper';

// What a window's score is.
const CHEAP_BOUND = 0;
const TIGHT_BOUND = 1;
const EXACT = 2;

/**
 * Gives a target's windows in order of shape distance. Every window enters with a lower bound, and
 * the one in the lead has its score refined. A leader whose score is exact cannot be beaten.
 *
 * Scores are refined for a window's neighbours too: they fill the lanes, and tend to be as good.
 */
export class WindowRanking {
  private readonly starts = new Int32Array(LANES);

  private constructor(
    private readonly target: Float64Array,
    private readonly warper: WindowWarper,
    private readonly bounds: ShapeBounds | undefined,
    private readonly effort: Effort,
    private readonly tournament: Tournament,
    private readonly stages: Uint8Array,
  ) {}

  static *open(
    target: Float64Array,
    warper: WindowWarper,
    bounds: ShapeBounds | undefined,
    effort: Effort,
  ): Work<WindowRanking> {
    const scores = new Float64Array(target.length - warper.pattern.length + 1);
    const stages = new Uint8Array(scores.length);
    if (bounds) yield* bounds.estimate(scores);
    yield* settleConstantWindows(target, warper.pattern, scores, stages, effort);
    const tournament = yield* Tournament.over(scores, effort);
    return new WindowRanking(target, warper, bounds, effort, tournament, stages);
  }

  /** Removes and returns the best window that is left, the earlier on a tie. */
  *takeBest(): Work<Match | undefined> {
    const { tournament, stages, bounds, effort } = this;
    for (let start = tournament.best; start !== undefined; start = tournament.best) {
      if (effort.spend(REPLAY_CELLS)) yield effort.progress;
      if (stages[start] === EXACT) {
        const distance = tournament.values[start];
        tournament.set(start, NaN);
        return { start, end: start + this.warper.pattern.length - 1, distance };
      }
      if (stages[start] === CHEAP_BOUND && bounds?.canTighten) yield* this.tighten(start, bounds);
      else yield* this.measure(start);
    }
    return undefined;
  }

  /** Removes the windows that share a point with a span. */
  removeTouching({ start, end }: Span): Work<void> {
    const first = Math.max(0, start - this.warper.pattern.length + 1);
    return this.tournament.remove(first, Math.min(this.stages.length, end + 1));
  }

  private *tighten(start: number, bounds: ShapeBounds): Work<void> {
    const { tournament, stages } = this;
    const first = start - (start % COARSE_LANES);
    const end = Math.min(first + COARSE_LANES, stages.length);
    // A bound never exceeds a distance, so scores that are exact stay as they are.
    yield* bounds.tighten(tournament.values, first, end - first);
    for (let at = first; at < end; at++) stages[at] = Math.max(stages[at], TIGHT_BOUND);
    tournament.replay(first, end);
  }

  private *measure(start: number): Work<void> {
    const { tournament, stages, starts, warper } = this;
    const first = start - (start % LANES);
    const end = Math.min(first + LANES, stages.length);
    for (let lane = 0; lane < LANES; lane++) starts[lane] = Math.min(first + lane, end - 1);
    yield* warper.measure(this.target, starts);
    for (let at = first; at < end; at++) {
      if (!Number.isNaN(tournament.values[at]))
        tournament.values[at] = warper.distances[at - first];
      stages[at] = EXACT;
    }
    tournament.replay(first, end);
  }
}

/**
 * Constant windows, common in on/off data, have no useful bound. But they all become zeros, for
 * which the diagonal is a best path.
 */
function* settleConstantWindows(
  target: Float64Array,
  pattern: Float64Array,
  scores: Float64Array,
  stages: Uint8Array,
  effort: Effort,
): Work<void> {
  const { length } = pattern;
  let distance = 0;
  const addUp = (from: number, to: number): void => {
    for (let point = from; point < to; point++) distance += Math.abs(pattern[point]);
  };
  yield* inSlices(length, addUp, effort.each(VALUE_CELLS));
  let runStart = 0;
  const settle = (from: number, to: number): void => {
    for (let end = from; end < to; end++) {
      if (target[end] !== target[runStart]) runStart = end;
      const start = end - length + 1;
      if (start < runStart) continue;
      scores[start] = distance;
      stages[start] = EXACT;
    }
  };
  yield* inSlices(target.length, settle, effort.each(VALUE_CELLS));
}
