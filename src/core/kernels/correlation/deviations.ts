import type { Work } from '../../base/work';
import { inSlices } from '../../base/in-slices';
import { withSumsStage, type SumsStage } from './sums-stage';

/** A value's deviation is `value * scale - centre`: near 0 on average, and safe to square. */
export interface Frame {
  /** A power of two, so scaling rounds nothing. */
  readonly scale: number;
  /** Close to the scaled mean, and exactly the scaled value of a constant series. */
  readonly centre: number;
}

export interface PairFrame {
  /** Rows where neither series is missing. */
  readonly count: number;
  readonly a: Frame;
  readonly b: Frame;
}

/** Sums of the two series' deviations, and of their products. */
export interface DeviationSums {
  a: number;
  b: number;
  aa: number;
  bb: number;
  ab: number;
}

interface Extent {
  least: number;
  greatest: number;
  sum: number;
}

/** Keeps a scale and its reciprocal finite. */
const GREATEST_EXPONENT = 1000;
/** Short blocks stay in the cache, and keep rounding errors from growing with the length. */
const BLOCK_ROWS = 2048;

/** Puts each block of rows on the stage for `visit`, made even in length by a missing row. */
function inBlocks(
  a: Float64Array,
  b: Float64Array,
  visit: (stage: SumsStage, evenRows: number) => void,
): Work<void> {
  return withSumsStage((stage) =>
    inSlices(a.length, (from, to) => {
      for (let block = from; block < to; block += BLOCK_ROWS) {
        const rows = Math.min(BLOCK_ROWS, to - block);
        stage.a.set(a.subarray(block, block + rows));
        stage.b.set(b.subarray(block, block + rows));
        stage.a[rows] = NaN;
        visit(stage, rows + (rows % 2));
      }
    }),
  );
}

function frameOf({ least, greatest, sum }: Extent, count: number): Frame {
  if (count === 0) return { scale: 1, centre: 0 };
  const exponent = Math.ceil(Math.log2(Math.max(-least, greatest)));
  const scale = 2 ** -Math.max(-GREATEST_EXPONENT, Math.min(GREATEST_EXPONENT, exponent));
  const mean = Number.isFinite(sum) ? sum / count : least / 2 + greatest / 2;
  return { scale, centre: Math.max(least, Math.min(greatest, mean)) * scale };
}

function widen(extent: Extent, least: number, greatest: number, sum: number): void {
  extent.least = Math.min(extent.least, least);
  extent.greatest = Math.max(extent.greatest, greatest);
  extent.sum += sum;
}

export function* findFrame(a: Float64Array, b: Float64Array): Work<PairFrame> {
  const extentA = { least: Infinity, greatest: -Infinity, sum: 0 };
  const extentB = { ...extentA };
  let count = 0;
  yield* inBlocks(a, b, ({ kernel, out, ...staged }, rows) => {
    count += kernel.extents(staged.a.byteOffset, staged.b.byteOffset, rows, out.byteOffset);
    widen(extentA, out[0], out[1], out[2]);
    widen(extentB, out[3], out[4], out[5]);
  });
  return { count, a: frameOf(extentA, count), b: frameOf(extentB, count) };
}

/**
 * The products are corrected to be those about the true means, which the centres miss by
 * `a / count` and `b / count`: the corrected two-pass algorithm.
 */
export function* sumDeviations(
  a: Float64Array,
  b: Float64Array,
  frame: PairFrame,
): Work<DeviationSums> {
  const sums = { a: 0, b: 0, aa: 0, bb: 0, ab: 0 };
  yield* inBlocks(a, b, ({ kernel, out, ...staged }, rows) => {
    kernel.deviations(
      staged.a.byteOffset,
      staged.b.byteOffset,
      rows,
      out.byteOffset,
      frame.a.scale,
      frame.a.centre,
      frame.b.scale,
      frame.b.centre,
    );
    sums.a += out[0];
    sums.b += out[1];
    sums.aa += out[2];
    sums.bb += out[3];
    sums.ab += out[4];
  });
  return {
    ...sums,
    aa: Math.max(0, sums.aa - (sums.a * sums.a) / frame.count),
    bb: Math.max(0, sums.bb - (sums.b * sums.b) / frame.count),
    ab: sums.ab - (sums.a * sums.b) / frame.count,
  };
}
