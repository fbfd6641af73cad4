import { portion, type Work } from '../../base/work';
import { findFrame, sumDeviations, type DeviationSums } from './deviations';

/** Population moments. With no rows, all but the count are NaN. */
export interface Moments {
  readonly count: number;
  readonly meanA: number;
  readonly meanB: number;
  readonly varianceA: number;
  readonly varianceB: number;
  readonly covariance: number;
  /** NaN if a series is constant. It is right even where a variance overflows or underflows. */
  readonly correlation: number;
}

function correlationOf({ aa, bb, ab }: DeviationSums): number {
  if (!(aa > 0 && bb > 0)) return NaN;
  // A straight line gets exactly ±1, which the rounded square roots could miss.
  if (ab * ab >= aa * bb) return Math.sign(ab);
  return Math.max(-1, Math.min(1, ab / Math.sqrt(aa) / Math.sqrt(bb)));
}

/** The moments of two series of equal length, over the rows where neither is NaN. */
export function* moments(a: Float64Array, b: Float64Array): Work<Moments> {
  const frame = yield* portion(findFrame(a, b), 0, 0.5);
  const sums = yield* portion(sumDeviations(a, b, frame), 0.5, 1);
  const { count } = frame;
  return {
    count,
    meanA: (frame.a.centre + sums.a / count) / frame.a.scale,
    meanB: (frame.b.centre + sums.b / count) / frame.b.scale,
    varianceA: sums.aa / count / frame.a.scale / frame.a.scale,
    varianceB: sums.bb / count / frame.b.scale / frame.b.scale,
    covariance: sums.ab / count / frame.a.scale / frame.b.scale,
    correlation: correlationOf(sums),
  };
}
