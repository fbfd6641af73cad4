import { InputError } from '../../base/errors';
import type { Work } from '../../base/work';
import type { Outcome } from '../common/outcome';

export function runDelay(): Work<Outcome> {
  throw new InputError('delay is not built yet.');
}
