import { bisectCenter, bisectLeft } from 'd3-array';
import { clamp } from '../../base/numbers';
import type { Work } from '../../base/work';
import { symmetryMap } from '../../kernels/symmetry/symmetry-map';
import { dtwPath } from '../../kernels/warping/dtw-path';
import { rowsWithin, spanOf, type Interval } from '../../series/interval';
import { reduceToPixels, type Trace, type Viewport } from '../../series/reduce';
import type { Points } from '../../series/table';
import type { Raster } from '../common/scatter';

export interface MirrorPicture {
  readonly span: Interval;
  readonly score: number;
  readonly forwards: Trace;
  readonly backwards: Trace;
  /** The mirror image as the score has it, where that is warped. */
  readonly warped?: Trace;
}

/** Rows are window lengths, and columns equal parts of `span`. */
export interface MapPicture {
  readonly span: Interval;
  readonly windows: Int32Array;
  readonly scores: Raster;
  /** The first and last time of each cell's best window. */
  readonly starts: Float64Array;
  readonly ends: Float64Array;
}

const MIRROR_PIXELS = 400;
const MAP_ROWS = 48;
const PIXELS_PER_MAP_COLUMN = 2;
/** Shorter windows are nearly all symmetric somewhere in a column. */
const SHORTEST_MAP_WINDOW = 4;
const LONGEST_MAP_WINDOW = 512;

/** At each point of a run, the mean of the points of its reverse that warping pairs with it. */
function* warpedOnto(run: Float64Array, reverse: Float64Array): Work<Float64Array> {
  const path = yield* dtwPath(run, reverse, Infinity);
  const sums = new Float64Array(run.length);
  const counts = new Float64Array(run.length);
  path.a.forEach((point, step) => {
    sums[point] += reverse[path.b[step]];
    counts[point]++;
  });
  return sums.map((sum, point) => sum / counts[point]);
}

/** The window that starts nearest to a time, laid over its mirror image. */
export function* mirrorPicture(
  points: Points,
  scores: Float64Array,
  time: number,
  warps: boolean,
): Work<MirrorPicture | null> {
  if (scores.length === 0) return null;
  const length = points.values.length - scores.length + 1;
  const start = Math.min(scores.length - 1, bisectCenter(points.times, time));
  const times = points.times.subarray(start, start + length);
  const run = points.values.subarray(start, start + length);
  const reverse = run.toReversed();
  const span = spanOf(times);
  const trace = (values: Float64Array): Trace =>
    reduceToPixels({ times, values }, { ...span, pixels: MIRROR_PIXELS }, Infinity);
  return {
    span,
    score: scores[start],
    forwards: trace(run),
    backwards: trace(reverse),
    warped: warps ? trace(yield* warpedOnto(run, reverse)) : undefined,
  };
}

function mapWindows(longest: number): Int32Array {
  const growth = longest / SHORTEST_MAP_WINDOW;
  const lengths = Array.from({ length: MAP_ROWS }, (_, row) =>
    Math.round(SHORTEST_MAP_WINDOW * growth ** (row / (MAP_ROWS - 1))),
  );
  return Int32Array.from(new Set(lengths));
}

export function* mapPicture(points: Points, viewport: Viewport): Work<MapPicture | null> {
  const { times, values } = points;
  const [first, end] = rowsWithin(times, viewport);
  if (values.length <= SHORTEST_MAP_WINDOW || end - first < 2) return null;
  const longest = clamp(values.length >> 1, SHORTEST_MAP_WINDOW + 1, LONGEST_MAP_WINDOW);
  const windows = mapWindows(longest);

  // Half a step on either side puts each point in the middle of its column.
  const margin = (times[end - 1] - times[first]) / (end - first - 1) / 2;
  const span = { from: times[first] - margin, to: times[end - 1] + margin };
  const columns = Math.min(end - first, Math.ceil(viewport.pixels / PIXELS_PER_MAP_COLUMN));
  const edges = Int32Array.from({ length: columns + 1 }, (_, column) =>
    bisectLeft(times, span.from + ((span.to - span.from) * column) / columns),
  );
  const { scores, starts } = yield* symmetryMap(values, { windows, edges });
  const windowOf = (cell: number): number => windows[Math.floor(cell / columns)];
  return {
    span,
    windows,
    scores: { columns, rows: windows.length, cells: scores },
    starts: Float64Array.from(starts, (start) => times[start]),
    ends: Float64Array.from(starts, (start, cell) => times[start + windowOf(cell) - 1]),
  };
}
