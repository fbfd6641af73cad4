import { bisectLeft } from 'd3-array';
import { rowsWithin, type Interval } from './interval';
import { keepWherePresent } from './present';
import { OUTAGE_STEPS, spacingOf } from './spacing';
import type { Points } from './table';

/** The part of an axis that a chart shows, and how many pixels wide that is. */
export interface Viewport extends Interval {
  readonly pixels: number;
}

/** A line to draw. A NaN in `ys` breaks it. */
export interface Trace {
  readonly xs: Float64Array;
  readonly ys: Float64Array;
  /** Where the line has gaps, at most one a pixel, so that a chart can mark the narrow ones. */
  readonly gaps: readonly number[];
}

/** Missing rows break a line unless they are the series' usual rhythm, as in a slower sensor. */
const MISSING_STEPS = 1.5;

const presentSteps = new WeakMap<Float64Array, number>();

/** The median step between a series' present points. */
export function presentStep({ times, values }: Points): number {
  const step = presentSteps.get(values) ?? spacingOf(keepWherePresent(times, values)).step;
  presentSteps.set(values, step);
  return step;
}

/** The rows in view, and the present row on either side, so that the line reaches the edges. */
function rowsToDraw({ times, values }: Points, viewport: Viewport): [number, number] {
  let [start, end] = rowsWithin(times, viewport);
  do start--;
  while (start > 0 && Number.isNaN(values[start]));
  while (end < times.length && Number.isNaN(values[end])) end++;
  return [Math.max(0, start), Math.min(times.length, end + 1)];
}

/**
 * M4 (Jugel et al., 2014): the first, least, greatest and last point of each pixel column draw the
 * same picture as all the points. `step` is the usual distance between present points.
 */
export function reduceToPixels(
  points: Points,
  viewport: Viewport,
  step: number = presentStep(points),
): Trace {
  const { times, values } = points;
  const [start, end] = rowsToDraw(points, viewport);
  const width = (viewport.to - viewport.from) / viewport.pixels;
  const xs: number[] = [];
  const ys: number[] = [];
  const gaps: number[] = [];
  let previous = -1;

  function addColumn(from: number, to: number): void {
    let first = -1;
    let least = -1;
    let greatest = -1;
    let low = Infinity;
    let high = -Infinity;
    let gapAt = NaN;
    for (let row = from; row < to; row++) {
      const value = values[row];
      if (Number.isNaN(value)) continue;
      const allowed = (row - previous > 1 ? MISSING_STEPS : OUTAGE_STEPS) * step;
      if (previous >= 0 && times[row] - times[previous] > allowed) {
        gapAt = (times[row] + times[previous]) / 2;
        if (first < 0) addBreak(gapAt);
      }
      if (first < 0) first = row;
      if (value < low) {
        low = value;
        least = row;
      }
      if (value > high) {
        high = value;
        greatest = row;
      }
      previous = row;
    }
    if (first < 0) return;
    if (!Number.isNaN(gapAt)) gaps.push(gapAt);
    const kept = [first, Math.min(least, greatest), Math.max(least, greatest), previous];
    for (const [index, row] of kept.entries()) {
      if (row === kept[index - 1]) continue;
      xs.push(times[row]);
      ys.push(values[row]);
    }
  }

  function addBreak(time: number): void {
    xs.push(time);
    ys.push(NaN);
  }

  let row = start;
  for (let column = 0; column <= viewport.pixels; column++) {
    const next = bisectLeft(times, viewport.from + column * width, row, end);
    addColumn(row, next);
    row = next;
  }
  addColumn(row, end);
  return { xs: Float64Array.from(xs), ys: Float64Array.from(ys), gaps };
}
