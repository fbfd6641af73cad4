import { bisectCenter, bisectLeft } from 'd3-array';
import { clamp, sequence } from '../../base/numbers';
import type { Work } from '../../base/work';
import { symmetryMap } from '../../kernels/symmetry/symmetry-map';
import { rowsWithin, type Interval } from '../../series/interval';
import { reduceToPixels, type Trace, type Viewport } from '../../series/reduce';
import type { Points } from '../../series/table';
import type { Raster } from '../common/scatter';

export interface MirrorPicture {
  readonly span: Interval;
  readonly score: number;
  readonly forwards: Trace;
  readonly backwards: Trace;
  readonly length: number;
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

/** The window that starts nearest to a time, laid over its mirror image. */
export function mirrorPicture(
  { times, values }: Points,
  scores: Float64Array,
  time: number,
): MirrorPicture | null {
  if (scores.length === 0) return null;
  const length = values.length - scores.length + 1;
  const start = Math.min(scores.length - 1, bisectCenter(times, time));
  const run = values.subarray(start, start + length);
  const positions = sequence(length);
  const viewport = { from: 0, to: length, pixels: MIRROR_PIXELS };
  return {
    span: { from: times[start], to: times[start + length - 1] },
    score: scores[start],
    length,
    forwards: reduceToPixels({ times: positions, values: run }, viewport, 1),
    backwards: reduceToPixels({ times: positions, values: run.toReversed() }, viewport, 1),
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
