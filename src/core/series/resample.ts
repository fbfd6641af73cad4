import { InputError } from '../base/errors';
import { formatCount } from '../base/format';
import { LIMITS } from '../base/limits';
import type { Work } from '../base/work';
import { isEmpty, type Interval } from './interval';
import { OUTAGE_STEPS, spacingOf } from './spacing';
import type { Axis, Points } from './table';
import { DAY, zoneClock } from './zone';

export type Fill = 'linear' | 'previous';

const MOST_GRID_POINTS = LIMITS.openValues / 2;
const SLICE = 2 ** 19;
/** On a numeric axis, 0.3 must fall in the cell at 3 × 0.1, whatever the rounding. */
const EDGE_TOLERANCE = 1e-9;

interface Ruler {
  cellAt(time: number): number;
  edgeOf(cell: number): number;
}

function numberRuler(step: number): Ruler {
  const [mantissa, exponent] = step.toExponential().split('e');
  const decimals = (mantissa.split('.')[1] ?? '').length - Number(exponent);
  const scale = 10 ** Math.max(0, decimals);
  const units = Math.round(step * scale);
  return {
    cellAt: (time) => Math.floor(time / step + EDGE_TOLERANCE),
    edgeOf: (cell) => (cell * units) / scale,
  };
}

function rulerFor(axis: Axis, step: number, start: number): Ruler {
  if (axis.kind !== 'clock') return numberRuler(step);
  const clock = zoneClock(axis.zone);
  if (step % DAY === 0) {
    // Days follow the wall clock through daylight saving; shorter steps stay even instead.
    return {
      cellAt: (time) => Math.floor((time + clock.offsetAt(time)) / step),
      edgeOf: (cell) => clock.toInstant(cell * step),
    };
  }
  const offset = clock.offsetAt(start);
  return {
    cellAt: (time) => Math.floor((time + offset) / step),
    edgeOf: (cell) => cell * step - offset,
  };
}

/** The edges of the cells, at whole multiples of the step, that cover a span: one more than cells. */
export function gridEdges(axis: Axis, step: number, span: Interval): Float64Array {
  if (isEmpty(span)) return new Float64Array(1);
  const ruler = rulerFor(axis, step, span.from);
  const first = ruler.cellAt(span.from);
  const cells = ruler.cellAt(span.to) - first + 1;
  if (!(cells <= MOST_GRID_POINTS)) {
    throw new InputError(
      `That step makes more than the limit of ${formatCount(MOST_GRID_POINTS)} grid points. ` +
        'Use a longer step or a time range.',
    );
  }
  const edges = new Float64Array(cells + 1);
  for (let i = 0; i <= cells; i++) edges[i] = ruler.edgeOf(first + i);
  return edges;
}

const means = new WeakSet<Float64Array>();

/** Marks points as the means of far denser ones, so that a cell without one is an outage. */
export function asMeans(points: Points): Points {
  means.add(points.times);
  return points;
}

/** The mean of the present points in each cell, with empty cells filled. */
export function* resample(present: Points, edges: Float64Array, fill: Fill): Work<Float64Array> {
  const { times, values } = present;
  const step = means.has(times) ? 0 : spacingOf(times).step;
  const longestBridge = OUTAGE_STEPS * step * (1 + EDGE_TOLERANCE);
  const slack = edges.length > 1 ? (edges[1] - edges[0]) * EDGE_TOLERANCE : 0;
  // Clock times are whole microseconds, and a whole one is never a rounding error.
  const tolerance = Math.min(slack, 0.25);

  function fillBefore(next: number, time: number): number {
    if (next === 0) return NaN;
    if (fill === 'previous') return values[next - 1];
    const gap = times[next] - times[next - 1];
    if (!(gap <= longestBridge)) return NaN;
    return values[next - 1] + ((values[next] - values[next - 1]) * (time - times[next - 1])) / gap;
  }

  const grid = new Float64Array(edges.length - 1);
  let next = 0;
  while (times[next] < edges[0] - tolerance) next++;
  for (let cell = 0; cell < grid.length; cell++) {
    const first = next;
    const end = edges[cell + 1] - tolerance;
    // Summing departures from the first value keeps a constant series exactly constant.
    let sum = 0;
    for (; next < times.length && times[next] < end; next++) sum += values[next] - values[first];
    grid[cell] =
      next > first ? values[first] + sum / (next - first) : fillBefore(next, edges[cell]);
    if (cell % SLICE === 0) yield cell / grid.length;
  }
  return grid;
}
