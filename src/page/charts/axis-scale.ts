import { range, tickStep } from 'd3-array';
import { usualLengths } from '../../core/series/duration';
import type { Interval } from '../../core/series/interval';
import { roundDown } from '../../core/series/snap';
import type { Axis, ClockAxis } from '../../core/series/table';
import { axisName, briefWriter, wallText } from '../../core/series/time-text';
import { DAY, MILLISECOND, MINUTE, SECOND, zoneClock } from '../../core/series/zone';
import type { Scale, Tick } from './spec';
import { valueScale } from './value-scale';

export const PIXELS_PER_X_TICK = 84;
const MONTH = 30.44 * DAY;
const FIRST_MONDAY = 4 * DAY;
const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

function wallDate({ zone }: ClockAxis, time: number): Date {
  return new Date((time + zoneClock(zone).offsetAt(time)) / MILLISECOND);
}

function monthTicks(axis: ClockAxis, view: Interval, shortest: number): Tick[] {
  const months =
    [1, 2, 3, 6, 12].find((count) => count * MONTH >= shortest) ??
    12 * Math.max(2, tickStep(0, (shortest / MONTH / 12) * 1.5, 1));
  const [first, last] = [view.from, view.to].map((time) => {
    const date = wallDate(axis, time);
    return date.getUTCFullYear() * 12 + date.getUTCMonth();
  });
  const clock = zoneClock(axis.zone);
  return range(Math.ceil(first / months) * months, last + 1, months).map((month) => {
    const date = new Date(0);
    date.setUTCFullYear(0, month, 1);
    const label = date.getUTCMonth() === 0 ? date.getUTCFullYear() : MONTHS[date.getUTCMonth()];
    return { value: clock.toInstant(date.getTime() * MILLISECOND), label: String(label) };
  });
}

function clockLabel(axis: ClockAxis, time: number, unit: number): string {
  const wall = time + zoneClock(axis.zone).offsetAt(time);
  const date = wallDate(axis, time);
  if (wall % DAY === 0) return `${MONTHS[date.getUTCMonth()]} ${date.getUTCDate()}`;
  const timeOfDay = wallText(wall).split('T')[1] ?? '';
  if (unit >= MINUTE) return timeOfDay.slice(0, 5);
  if (unit >= SECOND) return timeOfDay.slice(0, 8);
  return unit >= MILLISECOND ? timeOfDay.slice(3) : timeOfDay.slice(6).padEnd(9, '0');
}

function clockTicks(axis: ClockAxis, view: Interval, pixels: number): Tick[] {
  const shortest = ((view.to - view.from) * PIXELS_PER_X_TICK * 0.8) / Math.max(pixels, 200);
  const [unit] = usualLengths(axis, shortest, 14 * DAY);
  if (!unit) return monthTicks(axis, view, shortest);
  const isWeekly = unit >= 7 * DAY;
  const stride = isWeekly ? DAY : unit;
  const times = range(view.from, view.to + stride, stride)
    .map((time) => roundDown(axis, time, stride))
    .filter(
      (time) =>
        !isWeekly || (wallDate(axis, time).getTime() * MILLISECOND - FIRST_MONDAY) % unit === 0,
    );
  return [...new Set(times)].map((value) => ({ value, label: clockLabel(axis, value, unit) }));
}

/** The horizontal scale of a table's axis. `step` decides how finely a time is read out. */
export function axisScale(axis: Axis, view: Interval, step: number): Scale {
  if (axis.kind !== 'clock') {
    const options = { pixelsPerTick: PIXELS_PER_X_TICK, wholeTicks: step === 1 };
    return valueScale(axisName(axis), view, options);
  }
  // The ticks leave out the larger fields, so the name gives them.
  const start = briefWriter(axis, 0)(view.from);
  const shown = view.to - view.from < MINUTE ? start.slice(0, 16) : start.slice(0, 10);
  return {
    ...view,
    name: `${axisName(axis)}, from ${shown}`,
    ticks: (pixels) => clockTicks(axis, view, pixels),
    format: briefWriter(axis, step),
  };
}
