import { bisectLeft, bisectRight } from 'd3-array';
import type { Points } from './table';

/** A stretch of an axis, both ends included. */
export interface Interval {
  readonly from: number;
  readonly to: number;
}

export const EVERYTHING: Interval = { from: -Infinity, to: Infinity };

/** The rows within an interval: the first, and the one after the last. */
export function rowsWithin(times: Float64Array, { from, to }: Interval): [number, number] {
  const start = bisectLeft(times, from);
  return [start, Math.max(start, bisectRight(times, to))];
}

export function narrow(points: Points, interval: Interval): Points {
  const [start, end] = rowsWithin(points.times, interval);
  if (end - start === points.times.length) return points;
  return { times: points.times.subarray(start, end), values: points.values.subarray(start, end) };
}

/** For no times, an interval that holds nothing. */
export function spanOf(times: Float64Array): Interval {
  if (times.length === 0) return { from: Infinity, to: -Infinity };
  return { from: times[0], to: times[times.length - 1] };
}

export function intersect(a: Interval, b: Interval): Interval {
  return { from: Math.max(a.from, b.from), to: Math.min(a.to, b.to) };
}

export function hull(a: Interval, b: Interval): Interval {
  return { from: Math.min(a.from, b.from), to: Math.max(a.to, b.to) };
}

export function isEmpty({ from, to }: Interval): boolean {
  return !(from <= to);
}

/** The least and greatest present value. */
export function extentOf(values: ArrayLike<number>): Interval {
  let from = Infinity;
  let to = -Infinity;
  for (let i = 0; i < values.length; i++) {
    if (values[i] < from) from = values[i];
    if (values[i] > to) to = values[i];
  }
  return { from, to };
}
