import { plural } from '../../base/format';
import { roundToDigits } from '../../base/numbers';
import { describeLength } from '../../series/duration';
import { spacingOf } from '../../series/spacing';
import type { Axis } from '../../series/table';

/** What a lag of one row is on an axis; null where the rows are uneven. */
export interface LagUnit {
  readonly axis: Axis;
  readonly step: number | null;
}

export function lagUnit(axis: Axis, times: Float64Array): LagUnit {
  // The mean step is the better measure of a clock that jitters or is rounded.
  const meanStep = (times[times.length - 1] - times[0]) / (times.length - 1);
  return { axis, step: spacingOf(times).even ? roundToDigits(meanStep, 12) : null };
}

export function describeLag({ axis, step }: LagUnit, lag: number): string {
  return step === null ? plural(lag, 'row') : describeLength(axis, lag * step);
}
