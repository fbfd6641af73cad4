import type { Work } from '../../base/work';
import { mainCycleOf, type MainCycle } from '../../kernels/lags/main-cycle';
import type { Settings } from '../../query/parameters';
import type { Interval } from '../../series/interval';
import { findingOf, reversed, type DelayFinding, type Relation } from '../delay/finding';
import { longestDelayOf, tryPair, type Party, type Trial } from '../delay/party';
import { stretchOf } from '../delay/pictures';
import { timeAt } from '../delay/timeline';

/** Two inputs by their places, the follower first, and what `delay` finds for them. */
export interface RankedPair {
  readonly a: number;
  readonly b: number;
  readonly finding: DelayFinding;
  /** Where on the axis the eye can see it. */
  readonly stretch: Interval;
  /** The main cycles of `a` and `b`. */
  readonly cycles: readonly (MainCycle | undefined)[];
}

/** What all the pairs of one query have in common. */
export interface Terms {
  readonly settings: Settings;
  readonly pairs: number;
}

/** Preparing a series takes about as long as so many pairs. */
export const PAIRS_PER_PREPARATION = 13;
const TIERS: Readonly<Record<Relation, number>> = { clear: 0, varies: 0, cycle: 1, none: 2 };

export function pairsAmong(count: number): number {
  return (count * (count - 1)) / 2;
}

/** A pair's number, whenever and on whichever thread it is tried. */
export function numberOf({ a, b }: RankedPair): number {
  return pairsAmong(Math.max(a, b)) + Math.min(a, b);
}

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

export function* rankPair(
  [a, b]: readonly [number, number],
  [first, second]: readonly [Party, Party],
  { settings, pairs }: Terms,
): Work<RankedPair> {
  const maxLag = longestDelayOf(settings, first, second);
  const trial = yield* tryPair(first, second, settings, { maxLag, pairs });
  const finding = findingOf(trial);
  const stretch = stretchOf(trial, finding);
  const cycles = cyclesOf(trial);
  return finding.delay < 0
    ? { a: b, b: a, finding: reversed(finding), stretch, cycles: cycles.toReversed() }
    : { a, b, finding, stretch, cycles };
}
