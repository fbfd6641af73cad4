import { InputError } from '../../base/errors';
import type { Work } from '../../base/work';
import type { Outcome } from '../common/outcome';

export function runAnomalies(): Work<Outcome> {
  throw new InputError('anomalies is not built yet.');
}
