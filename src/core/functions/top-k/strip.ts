import { seededRandom } from '../../base/random';
import type { Work } from '../../base/work';
import { shapeDistances } from '../../kernels/warping/window-warper';
import { rowsWithin } from '../../series/interval';
import { leastPerPixel } from '../../series/least-per-pixel';
import type { Trace, Viewport } from '../../series/reduce';
import { spacingOf } from '../../series/spacing';
import type { Nearest } from './nearest';

/** The distance of the match that ends at each position. Every value in it is exact. */
export interface Strip {
  readonly trace: Trace;
  /** 1 where every position is shown; otherwise one in so many is, beside the matches. */
  readonly stride: number;
}

/** A shape search skips most windows, so the strip computes its own, this much at a time. */
const STRIP_CELLS = 3e7;
const FEWEST_WINDOWS = 100;
const MOST_ADDED_MATCHES = 200;

/**
 * One position among `stride`, as if at random: even steps would beat against a cycle. It is also
 * the one for its half of them, so that each zoom reuses the windows of the one before.
 */
function positionAmong(first: number, stride: number): number {
  if (stride === 1) return first;
  const middle = first + stride / 2;
  return positionAmong(seededRandom(middle)() < 0.5 ? first : middle, stride / 2);
}

function* shapeStrip(
  { target, pattern: { values: pattern }, matches, excluded }: Nearest,
  band: number,
  known: Map<number, number>,
  viewport: Viewport,
): Work<Strip> {
  const last = pattern.length - 1;
  const [firstRow, endRow] = rowsWithin(target.times, viewport);
  const first = Math.max(0, firstRow - last);
  const end = endRow - last;
  const affordable = Math.max(FEWEST_WINDOWS, STRIP_CELLS / (pattern.length * (2 * band + 1)));
  const stride = 2 ** Math.max(0, Math.ceil(Math.log2(Math.max(1, end - first) / affordable)));

  const added = matches.slice(0, MOST_ADDED_MATCHES).map((match) => match.start);
  const wanted = new Set(added.filter((start) => start >= first && start < end));
  for (let part = Math.floor(first / stride) * stride; part < end; part += stride) {
    const start = positionAmong(part, stride);
    if (start < first || start >= end) continue;
    if (!excluded || start > excluded.end || start + last < excluded.start) wanted.add(start);
  }
  const starts = Int32Array.from(wanted).sort();
  const missing = starts.filter((start) => !known.has(start));
  const distances = yield* shapeDistances(target.values, pattern, band, missing);
  missing.forEach((start, index) => known.set(start, distances[index]));

  const points = {
    times: Float64Array.from(starts, (start) => target.times[start + last]),
    values: Float64Array.from(starts, (start) => known.get(start) ?? NaN),
  };
  return { trace: leastPerPixel(points, viewport, spacingOf(target.times).step * stride), stride };
}

export function stripPicture(search: Nearest): (viewport: Viewport) => Strip | Work<Strip> {
  const { target } = search;
  if (search.method === 'shape') {
    const known = new Map<number, number>();
    return (viewport) => shapeStrip(search, search.band, known, viewport);
  }
  const points = { times: target.times, values: search.endDistances };
  const { step } = spacingOf(target.times);
  return (viewport) => ({ trace: leastPerPixel(points, viewport, step), stride: 1 });
}
