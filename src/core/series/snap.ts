import { roundToDigits } from '../base/numbers';
import { nearestUsualLength, usualLengths } from './duration';
import type { Interval } from './interval';
import type { Axis } from './table';
import { DAY, zoneClock } from './zone';

/** What a pointer's position on an axis may snap to. */
export interface SnapGrid {
  readonly axis: Axis;
  /** The usual distance between the series' points. */
  readonly step: number;
  /** How far an end may move to reach a rounder time: a few pixels' worth. */
  readonly reach: number;
}

/** The last whole multiple of `unit`, on the zone's wall clock, at or before a time. */
export function roundDown(axis: Axis, time: number, unit: number): number {
  if (axis.kind !== 'clock') return roundToDigits(Math.floor(time / unit + 1e-9) * unit, 15);
  const clock = zoneClock(axis.zone);
  const offset = clock.offsetAt(time);
  const wall = Math.floor((time + offset) / unit) * unit;
  return unit >= DAY ? clock.toInstant(wall) : wall - offset;
}

/** The roundest time within reach, and the unit that it is a multiple of. */
export function snapTime(grid: SnapGrid, time: number): { time: number; unit: number } {
  const { axis, reach } = grid;
  const finest = nearestUsualLength(axis, grid.step || reach);
  // Weeks counted from 1970 begin on a Thursday, which is round to nobody.
  const coarsest = Math.min(reach * 100, axis.kind === 'clock' ? DAY : Infinity);
  const nearest = (unit: number): number => roundDown(axis, time + unit / 2, unit);
  const unit =
    usualLengths(axis, finest, coarsest).findLast(
      (each) => Math.abs(nearest(each) - time) <= reach,
    ) ?? finest;
  return { time: nearest(unit), unit };
}

/** An end at a round time stops just short of it, so that a drag across a day takes that day. */
export function snapEnd(grid: SnapGrid, end: number): number {
  const { time, unit } = snapTime(grid, end);
  const step = nearestUsualLength(grid.axis, grid.step || grid.reach);
  const isBoundary = unit > step && step <= 2 * grid.reach;
  return isBoundary ? roundToDigits(time - step, 16) : time;
}

export function snapInterval(grid: SnapGrid, { from, to }: Interval): Interval {
  const start = snapTime(grid, from).time;
  return { from: start, to: Math.max(start + grid.step, snapEnd(grid, to)) };
}
