import { formatCorrelation } from '../../base/format';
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
  const r = found.correlation;
  if (Number.isNaN(r)) {
    return `The correlation is undefined (NaN), because ${describeConstants(found, a, b)}.`;
  }
  return `${a} and ${b} ${describeMovement(r)} (r = ${formatCorrelation(r)}).`;
}

export function runPearson(context: Context): Work<CoMovement> {
  return runCoMovement(context, {
    value: (found) => found.correlation,
    sentence,
    figure: (found) => `r = ${formatCorrelation(found.correlation)}`,
  });
}
