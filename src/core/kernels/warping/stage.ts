import { BoundQueue } from './bound-queue';
import { batchesInTask, lanesOf, type Scoring } from './score-windows';

/** A round is at most this share of what its stage has done, so little is scored needlessly. */
const ROUND_SHARE = 1 / 8;
/** A long run of rounds grows to this many tasks each, which spares messages. */
const MOST_TASKS = 4;

/** The groups of windows that wait for one way of scoring, each under its bound so far. */
export class Stage {
  readonly queue: BoundQueue;
  /** The windows in a group. */
  readonly size: number;
  /** The number of groups that have been scored. */
  done = 0;
  private batches = 0;
  /** The greatest bound of the latest round. */
  private reached = -Infinity;

  constructor(readonly scoring: Scoring) {
    // Two normalised series are at most two deviations apart on average.
    this.queue = new BoundQueue(2 * scoring.pattern.length);
    this.size = scoring.grain?.size ?? 1;
  }

  /** Takes the best groups, and gives their starts in rising order. `hasMore` tidies the queue. */
  takeRound(travels: boolean, hasMore: () => boolean): Int32Array {
    const { queue, scoring } = this;
    const lanes = lanesOf(scoring);
    const whole = batchesInTask(scoring);
    // If the search has passed the whole of the last round, none of it was wasted.
    const wish = queue.firstScore >= this.reached ? 2 * this.batches : this.batches / 2;
    this.batches = Math.max(
      1,
      Math.min(wish, MOST_TASKS * whole, (ROUND_SHARE * this.done) / lanes),
    );
    // Less than a whole task is not worth sending.
    const starts = new Int32Array(lanes * Math.max(travels ? whole : 1, Math.floor(this.batches)));
    let count = 0;
    while (count < starts.length && hasMore()) {
      starts[count++] = queue.firstStart;
      this.reached = queue.firstScore;
      queue.removeFirst();
    }
    return starts.subarray(0, count).sort();
  }
}
