import type { Work } from '../../base/work';
import type { Match, Span } from './match';
import { Effort, VALUE_CELLS } from './effort';
import { recoverMatch, usualReach } from './recover-match';
import { SearchSweep } from './search-sweep';
import { STRIP_ROWS, withSweepKernel } from './sweep-kernel';
import { REPLAY_CELLS, Tournament } from './tournament';

const MATCH_OVERHEAD_CELLS = 4 * REPLAY_CELLS;
/** The most points that are measured again between two looks at whether that is still needed. */
const LONGEST_RENEWAL = 32 * STRIP_ROWS;

/**
 * Up to k matches, each the best of all stretches that share no point with an earlier one. Ties go
 * to the earlier end, then the shortest. `distances` comes from `endDistances`, and its NaNs
 * already tell what is excluded.
 */
export function* disjointMatches(
  target: Float64Array,
  pattern: Float64Array,
  distances: Float64Array,
  { k }: { k: number; excluded?: Span },
): Work<Match[]> {
  const count = Math.min(k, target.length);
  const sweptPoints = Math.min(4 * target.length, count * usualReach(pattern.length));
  const effort = new Effort(
    2 * VALUE_CELLS * target.length +
      count * MATCH_OVERHEAD_CELLS +
      4 * sweptPoints * pattern.length,
  );
  const tournament = yield* Tournament.overCopy(distances, effort);

  return yield* withSweepKernel(function* (memory) {
    const sweep = yield* SearchSweep.open(memory, effort, target, pattern);
    const matches: Match[] = [];
    let reach = usualReach(pattern.length);
    while (matches.length < k && tournament.best !== undefined) {
      const end = tournament.best;
      const match = yield* recoverMatch(sweep, tournament.values, end, reach);
      if (match.distance === tournament.values[end]) {
        matches.push(match);
        // Late matches tend to be short, and there can be very many of them.
        reach = Math.min(usualReach(pattern.length), 2 * (end - match.start) + STRIP_ROWS - 1);
        yield* tournament.remove(match.start, end + 1);
        if (matches.length < k) yield* measureAgainFrom(end + 1, sweep, tournament);
      } else {
        // Rounding can end the measuring too early. What it leaves is too low, never too high.
        tournament.set(end, match.distance);
      }
      if (effort.spend(MATCH_OVERHEAD_CELLS)) yield effort.progress;
    }
    return matches;
  });
}

/**
 * Renews the distances after a match, whose points are no longer free. Best paths never cross, so
 * once one end has done as well without those points, all later ends do.
 */
function* measureAgainFrom(from: number, sweep: SearchSweep, tournament: Tournament): Work<void> {
  const { values } = tournament;
  const isFree = (point: number): boolean => point < values.length && !Number.isNaN(values[point]);
  yield* sweep.restartAt(from);
  let end = from;
  let settled = false;
  while (!settled && isFree(end)) {
    const limit = end + Math.min(STRIP_ROWS + end - from, LONGEST_RENEWAL);
    while (end < limit && isFree(end)) end++;
    const before = values[end - 1];
    while (sweep.position < end) yield* sweep.sweepInto(values, end);
    settled = values[end - 1] === before;
  }
  yield* tournament.replayLong(from, end);
}
