import { portion, type Work } from '../../base/work';
import type { Points } from '../../series/table';
import { Subject } from './subject';

const LEAST_SHARE = 0.1;
const MOST_CELLS = 2 ** 17;

/**
 * The cycle that holds most of a series' variance, if any holds a tenth: its period on the axis,
 * and the share of the variance that a sine of that period holds.
 */
export function* mainCycle(points: Points): Work<{ period: number; share: number } | undefined> {
  const subject = new Subject(
    points,
    { leavesOutBadReadings: true, removesCycles: true },
    MOST_CELLS,
  );
  if (subject.obstacle) return undefined;
  const [logging] = subject.loggings;
  const { cycles, grid } = yield* portion(
    subject.prepared(subject.leastStep(logging), logging),
    0,
    0,
  );
  const cycle = cycles.find(({ share }) => share >= LEAST_SHARE);
  return cycle && { period: cycle.period * grid.step, share: cycle.share };
}
