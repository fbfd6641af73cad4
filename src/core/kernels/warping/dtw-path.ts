import type { Work } from '../../base/work';
import { dtwEffort } from './dtw';
import { Matrix } from './matrix';
import { Effort } from './effort';
import { PathTracer } from './path-tracer';
import { withSweepKernel } from './sweep-kernel';

/** Pair p of the path joins point a[p] of the first series to point b[p] of the second. */
export interface WarpingPath {
  distance: number;
  a: Int32Array;
  b: Int32Array;
}

/** Typically, the effort of a path as a multiple of that of a distance. */
const PASSES = 1.5;

/** A best path from the first pair to the last. Its distance is exactly that of `dtwDistance`. */
export function* dtwPath(a: Float64Array, b: Float64Array, band: number): Work<WarpingPath> {
  if (a.length === 0 || b.length === 0) {
    return { distance: 0, a: new Int32Array(), b: new Int32Array() };
  }
  const swapped = a.length < b.length;
  const effort = new Effort(PASSES * dtwEffort(a.length, b.length, band));
  return yield* withSweepKernel(function* (memory) {
    const matrix = new Matrix(memory, effort, swapped ? b : a, swapped ? a : b, band);
    const tracer = new PathTracer(matrix);
    yield* matrix.load();
    const distance = yield* tracer.trace();
    const rows = tracer.trail.rows.subarray(tracer.trail.head);
    const columns = tracer.trail.columns.subarray(tracer.trail.head);
    return swapped ? { distance, a: columns, b: rows } : { distance, a: rows, b: columns };
  });
}
