import { clamp } from '../../base/numbers';
import type { Work } from '../../base/work';
import { mainCycle } from '../../kernels/lags/main-cycle';
import { nearestUsualLength } from '../../series/duration';
import { spacingOf } from '../../series/spacing';
import type { Axis, Points } from '../../series/table';
import { WINDOW } from './parameters';

export interface ChosenWindow {
  /** In points. */
  readonly window: number;
  /** Why, as the end of a sentence. */
  readonly reason: string;
}

const FEWEST_IN_CYCLE = 7;
/** A window needs others to be compared with. */
const FEWEST_WINDOWS = 4;
/** A cycle this close to a usual duration is that duration. */
const ROUNDING = 0.02;
const [USUAL_SHARE, FEWEST_POINTS, MOST_POINTS] = [0.01, 16, 1_000];

export function* chooseWindow(axis: Axis, points: Points): Work<ChosenWindow> {
  const { length } = points.values;
  const step = spacingOf(points.times).step || 1;
  const longest = Math.max(WINDOW.least, Math.floor(length / FEWEST_WINDOWS));
  const cycle = length > FEWEST_POINTS ? yield* mainCycle(points) : undefined;
  if (cycle) {
    const usual = nearestUsualLength(axis, cycle.period);
    const period = Math.abs(usual / cycle.period - 1) < ROUNDING ? usual : cycle.period;
    const cycles = Math.ceil(((1 - ROUNDING) * FEWEST_IN_CYCLE * step) / period);
    const window = Math.round((cycles * period) / step);
    const count = cycles === 1 ? 'one cycle' : `${cycles} cycles`;
    if (window <= longest) return { window, reason: `which is ${count} of the series` };
  }
  const wanted = clamp(length * USUAL_SHARE, FEWEST_POINTS, MOST_POINTS);
  const round = Math.round(nearestUsualLength(axis, wanted * step) / step);
  const window = clamp(round, WINDOW.least, longest);
  return { window, reason: 'chosen to suit the length of the series, as it has no cycle to go by' };
}
