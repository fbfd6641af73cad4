import { describeLength, timeUnitFor, toSeconds } from '../../core/series/duration';
import type { Axis } from '../../core/series/table';
import { PIXELS_PER_X_TICK } from './axis-scale';
import type { Scale } from './spec';
import { valueScale } from './value-scale';

/** From 0 to a length on an axis, with ticks in a unit of time where the axis has one. */
export function elapsedScale(name: string, axis: Axis, length: number): Scale {
  const to = length || 1;
  const seconds = toSeconds(axis, to);
  const [size, unit] =
    seconds === null ? [1, axis.kind === 'number' ? axis.name : 'rows'] : timeUnitFor(seconds);
  const units = (seconds ?? to) / size;
  const options = { pixelsPerTick: PIXELS_PER_X_TICK, wholeTicks: axis.kind === 'row' };
  const counted = valueScale(`${name} (${unit})`, { from: 0, to: units }, options);
  return {
    ...counted,
    to,
    ticks: (pixels) =>
      counted.ticks(pixels).map((tick) => ({ ...tick, value: (tick.value * to) / units })),
    format: (value) => describeLength(axis, value),
  };
}
