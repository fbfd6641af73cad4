import { formatValue } from '../../base/format';
import { describeLength, describeSeconds, toSeconds } from '../../series/duration';
import { spacingOf } from '../../series/spacing';
import type { Axis } from '../../series/table';
import { DAY, HOUR, zoneClock } from '../../series/zone';

export type DelayUnit = 's' | 'months' | 'working days' | 'rows' | 'axis';

/** An axis, and the unit in which delays on it are measured. A place is a time in that unit. */
export interface Timeline {
  readonly axis: Axis;
  readonly unit: DelayUnit;
}

const MONTH = (365.2425 / 12) * DAY;
/** Months of unequal length keep a monthly row within this of an even beat. */
const MONTH_SLACK = 3.5 * DAY;
/** 1 January 1970 was a Thursday. */
const DAYS_SINCE_MONDAY = 3;
const FEWEST_WORKING_DAYS = 15;

export function plainTimeline(axis: Axis): Timeline {
  if (toSeconds(axis, 1) !== null) return { axis, unit: 's' };
  return { axis, unit: axis.kind === 'row' ? 'rows' : 'axis' };
}

function wallOf(axis: Axis, time: number): number {
  return axis.kind === 'clock' ? time + zoneClock(axis.zone).offsetAt(time) : time;
}

function isMonthly(times: Float64Array): boolean {
  const offBeat = (time: number): number =>
    Math.abs(time - times[0] - MONTH * Math.round((time - times[0]) / MONTH));
  return (
    spacingOf(times).step > MONTH - MONTH_SLACK &&
    times.every((time) => offBeat(time) < MONTH_SLACK)
  );
}

function skipsWeekends(axis: Axis, times: Float64Array): boolean {
  if (times.length < FEWEST_WORKING_DAYS || Math.abs(spacingOf(times).step - DAY) > HOUR)
    return false;
  return times.every((time) => {
    const day = Math.floor(wallOf(axis, time) / DAY) + DAYS_SINCE_MONDAY;
    return day - 7 * Math.floor(day / 7) < 5;
  });
}

/** The timeline of a series' own calendar. */
export function timelineOf(axis: Axis, times: Float64Array): Timeline {
  if (axis.kind !== 'clock') return plainTimeline(axis);
  if (isMonthly(times)) return { axis, unit: 'months' };
  return { axis, unit: skipsWeekends(axis, times) ? 'working days' : 's' };
}

export function placeOf({ axis, unit }: Timeline, time: number): number {
  if (unit === 'months') return time / MONTH;
  if (unit !== 'working days') return toSeconds(axis, time) ?? time;
  const days = wallOf(axis, time) / DAY + DAYS_SINCE_MONDAY;
  const weeks = Math.floor(days / 7);
  return 5 * weeks + Math.min(5, days - 7 * weeks);
}

export function timeAt({ axis, unit }: Timeline, place: number): number {
  if (unit === 'months') return place * MONTH;
  if (unit !== 'working days') return place / (toSeconds(axis, 1) ?? 1);
  const wall = (place + 2 * Math.floor(place / 5) - DAYS_SINCE_MONDAY) * DAY;
  return 2 * wall - wallOf(axis, wall);
}

/**
 * The times to compare, and the length of one of their ticks in the unit. A calendar's rows become
 * whole numbers; other times stay as they are, which keeps their precision.
 */
export function ticksOf(
  timeline: Timeline,
  times: Float64Array,
): { ticks: Float64Array; tick: number } {
  if (timeline.unit === 'working days')
    return { ticks: times.map((time) => Math.floor(placeOf(timeline, time))), tick: 1 };
  if (timeline.unit !== 'months') return { ticks: times, tick: placeOf(timeline, 1) };
  const ticks = times.map((time) => {
    const date = new Date(wallOf(timeline.axis, time) / 1000);
    return 12 * (date.getUTCFullYear() - 1970) + date.getUTCMonth();
  });
  return { ticks, tick: 1 };
}

/** A length in the timeline's unit, in words. */
export function describeDelay({ axis, unit }: Timeline, length: number, digits?: number): string {
  if (unit === 's') return describeSeconds(length, digits);
  if (unit === 'rows' || unit === 'axis') return describeLength(axis, length, digits);
  return `${formatValue(length, digits)} ${Math.abs(length) === 1 ? unit.slice(0, -1) : unit}`;
}
