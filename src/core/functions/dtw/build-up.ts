import { bisectLeft } from 'd3-array';
import type { WarpingPath } from '../../kernels/warping/dtw-path';
import type { Trace, Viewport } from '../../series/reduce';
import type { Points } from '../../series/table';

export interface Warp {
  readonly a: Points;
  readonly b: Points;
  readonly path: WarpingPath;
}

/** The sum is kept only this often: a sum for every row would cost a quarter of a narrow sweep. */
const BLOCK_STEPS = 32;

function addSteps({ a, b, path }: Warp, sum: number, from: number, to: number): number {
  for (let step = from; step < to; step++) {
    sum += Math.abs(a.values[path.a[step]] - b.values[path.b[step]]);
  }
  return sum;
}

function sumsBeforeBlocks(warp: Warp): Float64Array {
  const sums = new Float64Array(Math.floor(warp.path.a.length / BLOCK_STEPS) + 1);
  for (let block = 1; block < sums.length; block++) {
    sums[block] = addSteps(warp, sums[block - 1], (block - 1) * BLOCK_STEPS, block * BLOCK_STEPS);
  }
  return sums;
}

/** The distance so far along `a`. It never falls, so the rows beside each pixel's edge draw it. */
export function buildUpPicture(warp: Warp): (viewport: Viewport) => Trace {
  const { a, path } = warp;
  const sums = sumsBeforeBlocks(warp);

  function sumThrough(row: number): number {
    const end = bisectLeft(path.a, row + 1);
    const block = Math.floor(end / BLOCK_STEPS);
    return addSteps(warp, sums[block], block * BLOCK_STEPS, end);
  }

  return ({ from, to, pixels }) => {
    const beside = new Set<number>();
    for (let pixel = 0; pixel <= pixels; pixel++) {
      const row = bisectLeft(a.times, from + ((to - from) * pixel) / pixels);
      beside.add(row - 1).add(row);
    }
    const rows = [...beside].filter((row) => row >= 0 && row < a.times.length);
    return {
      xs: Float64Array.from(rows.map((row) => a.times[row])),
      ys: Float64Array.from(rows.map(sumThrough)),
      gaps: [],
    };
  };
}
