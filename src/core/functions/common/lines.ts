import { isOn } from '../../query/parameters';
import { reduceToPixels, type Trace, type Viewport } from '../../series/reduce';
import { holdingOf } from '../../series/steps';
import type { Points } from '../../series/table';
import type { Context } from './outcome';
import { DIFF, STEP } from './parameters';
import { inputRows } from './prepare-alone';

export type LinesPicture = (viewport: Viewport) => Trace[];

/** Each value runs on to the next point, and the last to `end`. */
function asSteps({ xs, ys, gaps }: Trace, end: number): Trace {
  const corners: [number, number][] = [];
  xs.forEach((x, at) => {
    if (Math.abs(ys[at] - ys[at - 1]) > 0) corners.push([x, ys[at - 1]]);
    corners.push([x, ys[at]]);
  });
  if (end > xs[xs.length - 1]) corners.push([end, ys[ys.length - 1]]);
  const coordinate = (side: number): Float64Array =>
    Float64Array.from(corners, (corner) => corner[side]);
  return { xs: coordinate(0), ys: coordinate(1), gaps };
}

/** A series as a chart shows it: as steps where its values hold, and otherwise as a line. */
export function seriesTrace(points: Points, viewport: Viewport): Trace {
  const holding = holdingOf(points);
  if (holding === 'on change')
    return asSteps(reduceToPixels(points, viewport, Infinity), viewport.to);
  const trace = reduceToPixels(points, viewport);
  return holding ? asSteps(trace, -Infinity) : trace;
}

export function linesPicture(lines: readonly Points[]): LinesPicture {
  return (viewport) => lines.map((points) => seriesTrace(points, viewport));
}

/** What to draw of an input: its data as read, since a step would average a spike away. */
export function asRead(
  { inputs, settings, where }: Context,
  index: number,
  analysed: Points,
): Points {
  const isAveraged = STEP.name in settings && !isOn(settings, DIFF);
  return isAveraged ? inputRows(inputs[index], where) : analysed;
}
