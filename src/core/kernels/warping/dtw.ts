import type { Work } from '../../base/work';
import { Matrix, ORIGIN } from './matrix';
import { Effort, VALUE_CELLS } from './effort';
import { withSweepKernel } from './sweep-kernel';

/** The number of pairs (i, j) with |i − j| ≤ band. */
export function dtwCells(lengthA: number, lengthB: number, band: number): number {
  const triangle = (side: number): number => (side > 0 ? (side * (side + 1)) / 2 : 0);
  const beyondBand = (along: number, across: number): number =>
    triangle(along - band - 1) - triangle(along - band - 1 - across);
  return lengthA * lengthB - beyondBand(lengthA, lengthB) - beyondBand(lengthB, lengthA);
}

/** The effort of one pass over the matrix, as a Effort counts it. */
export function dtwEffort(lengthA: number, lengthB: number, band: number): number {
  return dtwCells(lengthA, lengthB, band) + 2 * VALUE_CELLS * (lengthA + lengthB);
}

/**
 * The least sum of |a[i] − b[j]| along a warping path. The band is Infinity for none, and at least
 * the difference in length. An empty series gives 0.
 */
export function* dtwDistance(a: Float64Array, b: Float64Array, band: number): Work<number> {
  if (a.length === 0 || b.length === 0) return 0;
  // The distance is symmetric, and short rows stay in the cache.
  const [rows, columns] = a.length >= b.length ? [a, b] : [b, a];
  const effort = new Effort(dtwEffort(a.length, b.length, band));
  return yield* withSweepKernel(function* (memory) {
    const matrix = new Matrix(memory, effort, rows, columns, band);
    yield* matrix.load();
    matrix.restore(ORIGIN, matrix.whole);
    return yield* matrix.sweep(matrix.whole);
  });
}
