import type { Work } from '../../base/work';
import { DAY, HOUR } from '../../series/zone';
import { hasOnlyClocks, type TimePlan } from '../layout/time-plan';
import { statedSampling } from '../rivals/sampling';
import { resize, type Group } from '../rows/group';
import type { Reading } from '../rows/reading';
import { countSteps, gather, stableOrder } from './sort';
import { unwrapClocks, wallToInstants } from './wall-times';

/** Spare room of up to this share is not worth a copy: untouched pages take no memory. */
const TOLERATED_WASTE = 0.3;
const ROWS_IN_A_SLICE = 2 ** 19;

export interface Arrangement {
  readonly order: 'kept' | 'reversed' | 'sorted';
  readonly rows: number;
  /** Steps against the commoner direction. */
  readonly turns: number;
  /** Rows at the same time as the row before. */
  readonly repeats: number;
}

function* placeTimes(times: Float64Array, plan: TimePlan): Work<void> {
  const isWall = !plan.holdsInstants && plan.zone !== 'UTC';
  if (!isWall && !hasOnlyClocks(plan)) return;
  const { rises, falls } = yield* countSteps(times);
  if (hasOnlyClocks(plan)) {
    const isStopwatch = /^\d\d?:\d\d[.,]\d+$/.test(plan.columns[0].cells[0]);
    yield* unwrapClocks(times, isStopwatch ? HOUR : DAY, falls > rises + 1);
  }
  if (isWall) yield* wallToInstants(times, plan.zone, falls > rises);
}

function* spaceEvenly(times: Float64Array, start: number, interval: number): Work<void> {
  // Dividing by a whole rate makes the third step of 0.1 s exactly 0.3.
  const rate = 1 / interval;
  const hasWholeRate = Number.isInteger(rate);
  for (let row = 0; row < times.length; row++) {
    times[row] = hasWholeRate ? (start * rate + row) / rate : start + row * interval;
    if (row % ROWS_IN_A_SLICE === 0) yield row / times.length;
  }
}

function* trim(values: Float64Array, length: number): Work<Float64Array> {
  const isSnug = values.length <= length * (1 + TOLERATED_WASTE);
  return isSnug ? values.subarray(0, length) : yield* resize(values, length, length);
}

/** Gives a group its final times, puts its rows in their order, and drops its spare room. */
export function* arrange(
  group: Group,
  { layout, settings }: Reading,
  isSampled: boolean,
): Work<Arrangement> {
  const times = group.times.subarray(0, group.length);
  if (layout.time) yield* placeTimes(times, layout.time);
  const steps = yield* countSteps(times);
  const counts = { rows: group.length, turns: Math.min(steps.rises, steps.falls) };
  let arrangement: Arrangement = { ...counts, order: 'kept', repeats: steps.ties };
  if (steps.falls === 0) {
    yield* group.replaceColumns((values) => trim(values, group.length));
  } else {
    const order = yield* stableOrder(times, steps);
    yield* group.replaceColumns((values) => gather(values, order));
    const { ties } = yield* countSteps(group.times);
    arrangement = { ...counts, order: steps.rises === 0 ? 'reversed' : 'sorted', repeats: ties };
  }
  if (!isSampled) return arrangement;
  const stated = layout.time || settings.edition === 1 ? null : statedSampling(layout);
  const interval = settings.samplingInterval ?? 1;
  yield* spaceEvenly(group.times, stated?.interval === interval ? stated.start : 0, interval);
  return { ...arrangement, repeats: 0 };
}
