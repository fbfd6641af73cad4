import { portion, type Work } from '../../base/work';
import { crossCorrelate } from '../../kernels/correlation/cross-correlation';
import { changes, countPresent } from '../../series/present';

/** What a verdict rests on. The curves are normalised, and cover every lag. */
export interface Curves {
  readonly levels: Float64Array;
  /** Null where the series are changes already. */
  readonly changes: Float64Array | null;
  /** The present values of the series that has fewer. */
  readonly rows: number;
}

export function wholeCurve(
  a: Float64Array,
  b: Float64Array,
  normalize: boolean,
): Work<Float64Array> {
  return crossCorrelate(a, b, { maxLag: Math.max(0, a.length - 1), normalize });
}

export function* curvesOf(a: Float64Array, b: Float64Array, areChanges: boolean): Work<Curves> {
  return {
    levels: yield* portion(wholeCurve(a, b, true), 0, 0.5),
    changes: areChanges ? null : yield* portion(wholeCurve(changes(a), changes(b), true), 0.5, 1),
    rows: Math.min(countPresent(a), countPresent(b)),
  };
}
