import { portion, type Work } from '../../base/work';
import type { Points } from '../../series/table';
import type { Prepared } from './prepare/prepared';
import { Subject } from './subject';

export interface MainCycle {
  readonly period: number;
  readonly share: number;
}

const LEAST_SHARE = 0.1;
const MOST_CELLS = 2 ** 17;

/** The period is on the series' times. */
export function mainCycleOf({ cycles, grid }: Prepared): MainCycle | undefined {
  const cycle = cycles.find(({ share }) => share >= LEAST_SHARE);
  return cycle && { period: cycle.period * grid.step, share: cycle.share };
}

/**
 * The cycle that holds most of a series' variance, if any holds a tenth: its period on the axis,
 * and the share of the variance that a sine of that period holds.
 */
export function* mainCycle(points: Points): Work<MainCycle | undefined> {
  const subject = new Subject(
    points,
    { leavesOutBadReadings: true, removesCycles: true },
    MOST_CELLS,
  );
  if (subject.obstacle) return undefined;
  const [logging] = subject.loggings;
  const prepared = yield* portion(subject.prepared(subject.leastStep(logging), logging), 0, 0);
  return mainCycleOf(prepared);
}
