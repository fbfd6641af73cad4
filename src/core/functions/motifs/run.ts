import { InputError } from '../../base/errors';
import type { Work } from '../../base/work';
import type { Outcome } from '../common/outcome';

export function runMotifs(): Work<Outcome> {
  throw new InputError('motifs is not built yet.');
}
