import type { WarpingPath } from '../../kernels/warping/dtw-path';
import type { Points } from '../../series/table';

/** A line between two points that a warping path pairs. */
export interface Link {
  readonly fromX: number;
  readonly fromY: number;
  readonly toX: number;
  readonly toY: number;
}

/** Links for the path's steps from `start` to before `end`, evenly thinned to at most `most`. */
export function linksAlong(
  path: WarpingPath,
  [a, b]: readonly Points[],
  [start, end]: readonly [number, number],
  most: number,
): Link[] {
  const stride = Math.max(1, Math.ceil((end - start) / most));
  const links: Link[] = [];
  for (let step = start; step < end; step += stride) {
    const [i, j] = [path.a[step], path.b[step]];
    links.push({ fromX: a.times[i], fromY: a.values[i], toX: b.times[j], toY: b.values[j] });
  }
  return links;
}
