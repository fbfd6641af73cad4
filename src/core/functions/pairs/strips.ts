// A prepared series cannot travel, so each thread prepares all that its pairs need. That is why
// every thread gets one strip of the matrix, and not many small tasks.
import type { Task } from '../../base/share';
import { spread } from '../../base/spread';
import { portion, type Work } from '../../base/work';
import { Party } from '../delay/party';
import { PAIRS_PER_PREPARATION, pairsAmong, rankPair } from './ranked-pair';
import type { RankedPair, Terms } from './ranked-pair';

type PlainParty = Pick<Party, 'name' | 'timeline' | 'points'>;

/** The pairs of each party from `from` on with all those before it. */
interface Strip extends Terms {
  readonly parties: readonly PlainParty[];
  readonly from: number;
  /** Only on the query's own thread. */
  readonly onPair?: (pair: RankedPair) => void;
}

/** In pairs. */
function costOf(from: number, to: number): number {
  return PAIRS_PER_PREPARATION * to + pairsAmong(to) - pairsAmong(from);
}

export const stripTask: Task<Strip, RankedPair[]> = {
  name: 'pairStrip',
  *run(strip) {
    const parties = strip.parties.map((party) =>
      party instanceof Party
        ? party
        : new Party(party.name, party.timeline.axis, party.points, strip.settings),
    );
    const total = costOf(strip.from, parties.length);
    let done = 0;
    const found: RankedPair[] = [];
    for (let b = strip.from; b < parties.length; b++) {
      for (let a = 0; a < b; a++) {
        const ranking = rankPair([a, b], [parties[a], parties[b]], strip);
        const pair = yield* portion(ranking, done, done);
        strip.onPair?.(pair);
        found.push(pair);
        // A party is prepared for its first pair.
        const prepared = b === strip.from ? a + 2 : b + 1;
        done = (found.length + PAIRS_PER_PREPARATION * prepared) / total;
        yield done;
      }
    }
    return found;
  },
};

/** The falling edges of at most so many strips of about equal cost, from `count` down to `from`. */
function edgesOf(from: number, count: number, strips: number): number[] {
  for (let budget = PAIRS_PER_PREPARATION * count; ; budget *= 1.01) {
    const edges = [count];
    for (let b = count - 1; b >= Math.max(1, from); b--) {
      const to = edges[edges.length - 1];
      if (costOf(b, to) > budget && b + 1 < to) edges.push(b + 1);
    }
    if (edges.length <= strips) return [...edges, from];
  }
}

function plain({ name, timeline, points: { times, values } }: PlainParty): PlainParty {
  return { name, timeline, points: { times, values } };
}

/** Shares a strip among so many threads. A pair may be reported twice. */
export function* shareStrip(whole: Required<Strip>, threads: number): Work<void> {
  const { settings, pairs, onPair } = whole;
  const edges = edgesOf(whole.from, whole.parties.length, threads);
  const strips = edges.length - 1;
  function stripAt(index: number, travels: boolean): Strip {
    const [parties, from] = [whole.parties.slice(0, edges[index]), edges[index + 1]];
    return travels
      ? { settings, pairs, from, parties: parties.map(plain) }
      : { ...whole, from, parties };
  }
  const work = spread(stripTask, strips, stripAt, (found) => found.forEach(onPair));
  try {
    // The strips advance side by side, but only this thread's can be seen to.
    let step = work.next();
    while (!step.done) step = work.next(yield Math.min(1, step.value * strips));
  } finally {
    work.return();
  }
}
