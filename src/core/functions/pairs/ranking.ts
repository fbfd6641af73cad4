import { range, sum } from 'd3-array';
import { portion, type Work } from '../../base/work';
import { mainCycleOf, type MainCycle } from '../../kernels/lags/main-cycle';
import type { Interval } from '../../series/interval';
import type { Context } from '../common/outcome';
import { findingOf, reversed, type DelayFinding, type Relation } from '../delay/finding';
import { longestDelayOf, partyOf, tryPair, type Party, type Trial } from '../delay/party';
import { stretchOf } from '../delay/pictures';
import { timeAt } from '../delay/timeline';

/** Two inputs by their places, the follower first, and what `delay` finds for them. */
export interface RankedPair {
  readonly a: number;
  readonly b: number;
  readonly finding: DelayFinding;
  /** Where on the axis the eye can see it. */
  readonly stretch: Interval;
}

/** A prepared row takes about 60 bytes. */
const MOST_HELD_ROWS = 6_000_000;
/** Preparing a series takes about as long as so many pairs, which progress must allow for. */
const PAIRS_PER_PREPARATION = 12;
const TIERS: Readonly<Record<Relation, number>> = { clear: 0, varies: 0, cycle: 1, none: 2 };

/** Findings come before shared cycles and those before chance, whatever their r. */
export function byRank({ finding: p }: RankedPair, { finding: q }: RankedPair): number {
  return TIERS[p.relation] - TIERS[q.relation] || Math.abs(q.r) - Math.abs(p.r) || 0;
}

/** Each party's main cycle, with its period on the axis. */
function cyclesOf({ comparison, isSwapped, timeline, tick }: Trial): (MainCycle | undefined)[] {
  const cycles = (comparison?.prepared ?? []).map(mainCycleOf);
  return (isSwapped ? cycles.toReversed() : cycles).map(
    (cycle) =>
      cycle && { ...cycle, period: timeAt(timeline, cycle.period * tick) - timeAt(timeline, 0) },
  );
}

/**
 * Reports every pair of the first `count` inputs. Each is prepared once if all fit in memory.
 * Otherwise a group is held at a time, and the later ones are prepared again for each group.
 */
export function* tryEveryPair(
  context: Context,
  count: number,
  onPair: (pair: RankedPair) => void,
  onCycle: (input: number, cycle?: MainCycle) => void,
): Work<void> {
  const { inputs, settings } = context;
  const pairs = (count * (count - 1)) / 2;
  const longest = Math.max(...inputs.slice(0, count).map(({ points }) => points.values.length));
  const groupSize = Math.max(1, Math.floor(MOST_HELD_ROWS / longest));
  const groups = range(0, count - 1, groupSize);
  const total = pairs + PAIRS_PER_PREPARATION * sum(groups, (group) => count - group);
  let done = 0;
  for (const group of groups) {
    const held: Party[] = [];
    for (let b = group; b < count; b++) {
      const party = yield* portion(partyOf(context, b), done / total, done / total);
      for (const [offset, other] of held.entries()) {
        const question = { maxLag: longestDelayOf(settings, other, party), pairs };
        const trial = yield* portion(
          tryPair(other, party, settings, question),
          done / total,
          done / total,
        );
        const finding = findingOf(trial);
        const stretch = stretchOf(trial, finding);
        const a = group + offset;
        cyclesOf(trial).forEach((cycle, side) => onCycle(side === 0 ? a : b, cycle));
        onPair(
          finding.delay < 0
            ? { a: b, b: a, finding: reversed(finding), stretch }
            : { a, b, finding, stretch },
        );
        yield ++done / total;
      }
      done += PAIRS_PER_PREPARATION;
      if (held.length < groupSize) held.push(party);
    }
  }
}
