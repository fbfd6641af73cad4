import { batchesInTask, lanesOf, type Scoring } from './score-windows';
import { StartQueue } from './start-queue';

/** A round is at most this share of what its stage has done, so little is scored needlessly. */
const ROUND_SHARE = 1 / 8;
/** Taking more from a queue would not fit in a slice. */
const MOST_IN_ROUND = 8192;
/** If a task takes more, groups are so cheap that taking and sending them costs as much. */
const MOST_BATCHES_TO_FILL = 16;

/** The groups of windows that wait for one way of scoring, each under its bound so far. */
export class Stage {
  readonly queue = new StartQueue();
  /** The windows in a group. */
  readonly size: number;
  /** The number of groups that have been scored. */
  done = 0;
  private batches = 0;
  /** The greatest bound of the latest round. */
  private reached = -Infinity;

  constructor(readonly scoring: Scoring) {
    this.size = scoring.grain?.size ?? 1;
  }

  /** Takes the best groups, and gives their starts in rising order. `hasMore` tidies the queue. */
  takeRound(threads: number, hasMore: () => boolean): Int32Array {
    const { queue } = this;
    const lanes = lanesOf(this.scoring);
    // If the search has passed the whole of the last round, none of it was wasted.
    const wish = queue.firstScore >= this.reached ? 2 * this.batches : this.batches / 2;
    const most = Math.min(ROUND_SHARE * this.done, MOST_IN_ROUND) / lanes;
    this.batches = Math.max(1, Math.min(wish, most));
    const starts = new Int32Array(lanes * this.fillThreads(Math.floor(this.batches), threads));
    let count = 0;
    while (count < starts.length && hasMore()) {
      starts[count++] = queue.firstStart;
      this.reached = queue.firstScore;
      queue.removeFirst();
    }
    return starts.subarray(0, count).sort();
  }

  /** Threads that would only wait may as well score groups that will perhaps be needed. */
  private fillThreads(batches: number, threads: number): number {
    const each = batchesInTask(this.scoring);
    if (threads === 0 || each > MOST_BATCHES_TO_FILL) return batches;
    const wave = each * (threads + 1);
    return wave * Math.ceil(batches / wave);
  }
}
