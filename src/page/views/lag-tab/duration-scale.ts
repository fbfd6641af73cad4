import type { Interval } from '../../../core/series/interval';
import type { Scale } from '../../charts/spec';
import { valueScale } from '../../charts/value-scale';

/** Seconds in each unit that the ticks may use. */
const TIME_UNITS: readonly (readonly [number, string])[] = [
  [86_400, 'days'],
  [3_600, 'hours'],
  [60, 'minutes'],
  [1, 'seconds'],
  [1e-3, 'ms'],
  [1e-6, 'µs'],
];

/** A scale with ticks at round durations. `unit` is the seconds in one of its values, or their name. */
export function durationScale(
  name: (units: string) => string,
  view: Interval,
  unit: number | string,
  pixelsPerTick?: number,
): Scale {
  if (typeof unit === 'string') return valueScale(name(unit), view, { pixelsPerTick });
  const reach = Math.max(view.to - view.from, Math.abs(view.from), Math.abs(view.to)) * unit;
  const [size, units] = TIME_UNITS.find(([each]) => reach >= 6 * each) ?? [1e-9, 'ns'];
  const factor = unit / size;
  const inUnits = valueScale(
    name(units),
    { from: view.from * factor, to: view.to * factor },
    { pixelsPerTick },
  );
  return {
    ...inUnits,
    from: view.from,
    to: view.to,
    ticks: (pixels) =>
      inUnits.ticks(pixels).map((tick) => ({ ...tick, value: tick.value / factor })),
  };
}
