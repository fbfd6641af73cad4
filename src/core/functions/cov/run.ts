import { formatValue } from '../../base/format';
import type { Work } from '../../base/work';
import type { Moments } from '../../kernels/correlation/moments';
import {
  describeConstants,
  describeMovement,
  runCoMovement,
  type CoMovement,
} from '../co-movement/co-movement';
import type { Context } from '../common/outcome';

function sentence(found: Moments, a: string, b: string): string {
  const value = formatValue(found.covariance);
  if (Number.isNaN(found.correlation)) {
    return `The covariance is ${value}, because ${describeConstants(found, a, b)}.`;
  }
  return `${a} and ${b} ${describeMovement(found.correlation)}, with a covariance of ${value}.`;
}

export function runCov(context: Context): Work<CoMovement> {
  return runCoMovement(context, {
    value: (found) => found.covariance,
    sentence,
    figure: (found) => `a covariance of ${formatValue(found.covariance)}`,
  });
}
