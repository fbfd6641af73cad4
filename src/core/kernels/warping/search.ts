import type { Work } from '../../base/work';
import type { Match, Span } from './match';
import { Effort, VALUE_CELLS } from './effort';
import { matchEndingAt, recoverMatch, usualReach } from './recover-match';
import { SearchSweep } from './search-sweep';
import { withSweepKernel } from './sweep-kernel';
import { REPLAY_CELLS, Tournament } from './tournament';

export { endDistances } from './end-distances';

/** Matches are sorted within stretches of this many points, as one long sort could not pause. */
const BUCKET = 4096;

/**
 * The k best of the candidates that `endDistances` measured, best first; each is the shortest best
 * stretch for its end. Ties go to the earlier start, then the earlier end. The NaNs among the
 * distances already tell what is excluded.
 */
export function* bestMatches(
  target: Float64Array,
  pattern: Float64Array,
  distances: Float64Array,
  { k }: { k: number; excluded?: Span },
): Work<Match[]> {
  const count = Math.min(k, target.length);
  const sweptPoints = Math.min(target.length, count * usualReach(pattern.length));
  const effort = new Effort(
    2 * VALUE_CELLS * target.length + 2 * count * REPLAY_CELLS + 2 * sweptPoints * pattern.length,
  );

  // Best paths never cross, so a later end never has an earlier start: ends alone settle ties.
  const tournament = yield* Tournament.overCopy(distances, effort);
  const matches: Match[] = [];
  const buckets = Array.from({ length: Math.ceil(target.length / BUCKET) }, (): Match[] => []);
  for (let end = tournament.best; end !== undefined && matches.length < k; end = tournament.best) {
    const match = { start: end, end, distance: distances[end] };
    matches.push(match);
    buckets[Math.floor(end / BUCKET)].push(match);
    tournament.set(end, NaN);
    if (effort.spend(REPLAY_CELLS)) yield effort.progress;
  }

  yield* withSweepKernel(function* (memory) {
    const sweep = yield* SearchSweep.open(memory, effort, target, pattern);
    yield* fillInStarts(inOrderOfEnd(buckets), sweep, distances, effort);
  });
  return matches;
}

function* inOrderOfEnd(buckets: Match[][]): Iterable<Match> {
  for (const bucket of buckets) yield* bucket.sort((one, other) => one.end - other.end);
}

/** Neighbours share a sweep, so that any number of matches costs a few passes at most. */
function* fillInStarts(
  byEnd: Iterable<Match>,
  sweep: SearchSweep,
  distances: Float64Array,
  effort: Effort,
): Work<void> {
  let previous: Match | undefined;
  for (const match of byEnd) {
    const shares = previous !== undefined && canShareSweep(previous, match, sweep, distances);
    let found = shares ? yield* matchEndingAt(sweep, match.end) : undefined;
    if (found?.distance !== match.distance) {
      found = yield* recoverMatch(sweep, distances, match.end);
    }
    match.start = found.start;
    previous = match;
    if (effort.spend(REPLAY_CELLS)) yield effort.progress;
  }
}

function canShareSweep(
  previous: Match,
  next: Match,
  sweep: SearchSweep,
  distances: Float64Array,
): boolean {
  const reach = Math.max(usualReach(sweep.patternLength), previous.end - previous.start);
  if (next.end - previous.end > reach) return false;
  for (let point = previous.end; point < next.end; point++) {
    if (Number.isNaN(distances[point])) return false;
  }
  return true;
}
