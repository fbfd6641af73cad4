import type { Work } from '../../base/work';
import type { Context } from '../common/outcome';
import type { Findings } from './finding';

export function* findOut(context: Context): Work<Findings> {
  yield context.inputs.length;
  return { list: [], limits: ['Nothing is looked for yet.'] };
}
