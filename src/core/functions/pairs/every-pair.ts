import { range, sum } from 'd3-array';
import { portion, type Work } from '../../base/work';
import type { Context } from '../common/outcome';
import { partyOf, type Party } from '../delay/party';
import { PAIRS_PER_PREPARATION, pairsAmong, rankPair, type RankedPair } from './ranked-pair';
import { shareStrip } from './strips';

/** A prepared row takes about 60 bytes. */
const MOST_HELD_ROWS = 6_000_000;
/** By all threads together. */
const MOST_SHARED_ROWS = 2 * MOST_HELD_ROWS;
/** With fewer series, preparing them again on another thread takes what it would gain. */
const FEWEST_SHARED = 24;

/**
 * Reports every pair of the first `count` inputs, in any order. Each is prepared once if all fit in
 * memory. Otherwise a group is held at a time, and the later ones are prepared again for each group.
 */
export function* tryEveryPair(
  context: Context,
  count: number,
  onPair: (pair: RankedPair) => void,
): Work<void> {
  const { inputs, settings } = context;
  const terms = { settings, pairs: pairsAmong(count) };
  const longest = Math.max(...inputs.slice(0, count).map(({ points }) => points.values.length));
  const groupSize = Math.max(1, Math.floor(MOST_HELD_ROWS / longest));
  const groups = range(0, count - 1, groupSize);
  const total = terms.pairs + PAIRS_PER_PREPARATION * sum(groups, (group) => count - group);
  const mostThreads = count < FEWEST_SHARED ? 1 : Math.floor(MOST_SHARED_ROWS / (count * longest));
  let done = 0;
  const unseen = <T>(work: Work<T>): Work<T> => portion(work, done / total, done / total);

  for (const group of groups) {
    const held: Party[] = [];
    for (let b = group; b < count; b++) {
      const threads = Math.min(mostThreads, 1 + ((yield done / total)?.count ?? 0));
      if (threads > 1) {
        while (held.length < count) held.push(yield* unseen(partyOf(context, held.length)));
        const rest = { ...terms, parties: held, from: b, onPair };
        return yield* portion(shareStrip(rest, threads), done / total, 1);
      }
      const party = yield* unseen(partyOf(context, b));
      for (const [offset, other] of held.entries()) {
        onPair(yield* unseen(rankPair([group + offset, b], [other, party], terms)));
        yield ++done / total;
      }
      done += PAIRS_PER_PREPARATION;
      if (held.length < groupSize) held.push(party);
    }
  }
}
