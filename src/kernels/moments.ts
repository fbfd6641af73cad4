import { portion, type Work } from '../base/work';
import { findFrame, sumDeviations } from './deviations';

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

/** The moments of two series of equal length, over the rows where neither is NaN. */
export function* moments(a: Float64Array, b: Float64Array): Work<Moments> {
  const frame = yield* portion(findFrame(a, b), 0, 0.5);
  const sums = yield* portion(sumDeviations(a, b, frame), 0.5, 1);
  const { count } = frame;
  const correlation = sums.ab / Math.sqrt(sums.aa * sums.bb);
  return {
    count,
    meanA: (frame.a.centre + sums.a / count) / frame.a.scale,
    meanB: (frame.b.centre + sums.b / count) / frame.b.scale,
    varianceA: sums.aa / count / frame.a.scale / frame.a.scale,
    varianceB: sums.bb / count / frame.b.scale / frame.b.scale,
    covariance: sums.ab / count / frame.a.scale / frame.b.scale,
    correlation: Math.max(-1, Math.min(1, correlation)),
  };
}
