import { bisectLeft } from 'd3-array';
import { rowsWithin, type Interval } from './interval';
import { keepWherePresent } from './present';
import { BLOCK_ROWS, blocksOf, survey, type Blocks } from './row-blocks';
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

/** The rows that matter in one pixel column. A row is −1 where the column has no such row. */
interface PixelColumn {
  readonly first: number;
  readonly least: number;
  readonly greatest: number;
  readonly last: number;
  /** The last gap that ends in the column, if any, and whether one lies just before the column. */
  readonly gapAt: number;
  readonly followsGap: boolean;
}

/** `previous` is the last present row before the column. */
function scanColumn(
  blocks: Blocks,
  start: number,
  end: number,
  previous: number,
  step: number,
): PixelColumn {
  const { times, values } = blocks;
  let first = -1;
  let least = -1;
  let greatest = -1;
  let last = previous;
  let low = Infinity;
  let high = -Infinity;
  let gapAt = NaN;
  let followsGap = false;
  const shortestGap = MISSING_STEPS * step;
  for (let row = start; row < end; row++) {
    const block = Math.floor(row / BLOCK_ROWS);
    const mayLeap = row === block * BLOCK_ROWS && row + BLOCK_ROWS <= end;
    if (mayLeap && first >= 0 && last === row - 1 && survey(blocks, block) <= OUTAGE_STEPS * step) {
      if (blocks.lows[block] < low) {
        low = blocks.lows[block];
        least = blocks.lowRows[block];
      }
      if (blocks.highs[block] > high) {
        high = blocks.highs[block];
        greatest = blocks.highRows[block];
      }
      last = row += BLOCK_ROWS - 1;
      continue;
    }
    const value = values[row];
    if (Number.isNaN(value)) continue;
    const distance = last < 0 ? 0 : times[row] - times[last];
    if (distance > shortestGap && (row - last > 1 || distance > OUTAGE_STEPS * step)) {
      gapAt = times[row] - distance / 2;
      followsGap ||= first < 0;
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
    last = row;
  }
  return { first, least, greatest, last, gapAt, followsGap };
}

/** The first row at or after a time. It is mostly beside the guess, which spares far leaps. */
function rowAt(
  times: Float64Array,
  time: number,
  start: number,
  end: number,
  guess: number,
): number {
  const [below, above] = [Math.max(start, guess - 2), guess + 2];
  const isNear = above < end && times[below] < time && time <= times[above];
  return isNear ? bisectLeft(times, time, below, above) : bisectLeft(times, time, start, end);
}

function reduce(points: Points, viewport: Viewport, step: number): Trace {
  const { times, values } = points;
  const { from, to, pixels } = viewport;
  const [start, end] = rowsToDraw(points, viewport);
  const blocks = blocksOf(points);
  const xs: number[] = [];
  const ys: number[] = [];
  const gaps: number[] = [];
  let previous = -1;
  // One more column on either side holds the point beyond that edge.
  for (let pixel = 0, row = start, width = 0; pixel <= pixels + 1; pixel++) {
    const edge = pixel > pixels ? Infinity : from + ((to - from) * pixel) / pixels;
    const next = rowAt(times, edge, row, end, row + width);
    const { first, least, greatest, last, gapAt, followsGap } = scanColumn(
      blocks,
      row,
      next,
      previous,
      step,
    );
    width = next - row;
    row = next;
    if (first < 0) continue;
    if (!Number.isNaN(gapAt)) gaps.push(gapAt);
    if (followsGap) {
      xs.push((times[previous] + times[first]) / 2);
      ys.push(NaN);
    }
    for (const kept of [first, Math.min(least, greatest), Math.max(least, greatest), last]) {
      if (kept <= previous) continue;
      xs.push(times[kept]);
      ys.push(values[kept]);
      previous = kept;
    }
  }
  return { xs: new Float64Array(xs), ys: new Float64Array(ys), gaps };
}

/** A series is drawn on a chart and on the overview strip, and a slider changes neither. */
const KEPT_TRACES = 2;
const recent = new WeakMap<Float64Array, { key: string; times: Float64Array; trace: Trace }[]>();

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
  const key = [viewport.from, viewport.to, viewport.pixels, step].join();
  const kept = recent.get(values) ?? [];
  const known = kept.find((entry) => entry.key === key && entry.times === times);
  const entry = known ?? { key, times, trace: reduce(points, viewport, step) };
  recent.set(values, [entry, ...kept.filter((other) => other !== entry)].slice(0, KEPT_TRACES));
  return entry.trace;
}
