import { inSlices } from '../../base/in-slices';
import { keepLayout } from '../../base/keep-layout';
import type { Work } from '../../base/work';
import { VALUE_CELLS, type Effort } from './effort';

const GROUP = 64;
const NONE = -1;

/** The effort of replaying one group and the rounds above it. */
export const REPLAY_CELLS = 1000;

/**
 * Knows the least of an array's values while they change; the earliest wins a tie. NaN marks a
 * value that is out of the running.
 */
export class Tournament {
  private readonly groups: number;
  /** A binary tree of indices: node n has the children 2n and 2n + 1, and the groups are leaves. */
  private readonly winners: Int32Array;

  private constructor(
    readonly values: Float64Array,
    private readonly effort: Effort,
  ) {
    this.groups = Math.max(1, Math.ceil(values.length / GROUP));
    this.winners = new Int32Array(2 * this.groups).fill(NONE);
  }

  /** Takes the array over. Call `replay` after changing it. */
  static *over(values: Float64Array, effort: Effort): Work<Tournament> {
    keepLayout(new Tournament(new Float64Array(), effort));
    const tournament = new Tournament(values, effort);
    yield* tournament.replayLong(0, values.length);
    return tournament;
  }

  static *overCopy(values: Float64Array, effort: Effort): Work<Tournament> {
    const copy = new Float64Array(values.length);
    yield* effort.copy(values, copy);
    return yield* Tournament.over(copy, effort);
  }

  /** The index of the least value, if any is left. */
  get best(): number | undefined {
    return this.winners[1] === NONE ? undefined : this.winners[1];
  }

  set(index: number, value: number): void {
    this.values[index] = value;
    this.replay(index, index + 1);
  }

  /** Takes [from, to) out of the running. */
  *remove(from: number, to: number): Work<void> {
    yield* this.effort.fill(this.values, NaN, from, to - from);
    yield* this.replayLong(from, to);
  }

  /** Takes note of changes in [from, to), a short range. */
  replay(from: number, to: number): void {
    const { groups, winners } = this;
    let first = groups + Math.floor(from / GROUP);
    let last = groups + Math.floor((to - 1) / GROUP);
    for (let leaf = first; leaf <= last; leaf++) winners[leaf] = this.bestOfGroup(leaf - groups);
    while (last > 1) {
      first = Math.max(1, first >> 1);
      last >>= 1;
      for (let node = last; node >= first; node--) {
        winners[node] = this.better(winners[2 * node], winners[2 * node + 1]);
      }
    }
  }

  /** Takes note of changes in [from, to), of any length. */
  replayLong(from: number, to: number): Work<void> {
    const replayPart = (start: number, end: number): void => {
      this.replay(from + start, from + end);
    };
    return inSlices(to - from, replayPart, this.effort.each(VALUE_CELLS));
  }

  private bestOfGroup(group: number): number {
    const { values } = this;
    const end = Math.min(values.length, (group + 1) * GROUP);
    let best = group * GROUP;
    while (best < end && Number.isNaN(values[best])) best++;
    if (best === end) return NONE;
    let least = values[best];
    for (let index = best + 1; index < end; index++) {
      if (values[index] < least) {
        least = values[index];
        best = index;
      }
    }
    return best;
  }

  private better(one: number, other: number): number {
    if (one === NONE) return other;
    if (other === NONE) return one;
    const { values } = this;
    if (values[one] === values[other]) return Math.min(one, other);
    return values[one] < values[other] ? one : other;
  }
}
