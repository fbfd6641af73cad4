import type { FunctionDefinition } from '../common/definition';
import { PREPARATION } from '../common/parameters';

export const cov: FunctionDefinition = {
  name: 'cov',
  origin: 'iotdb',
  label: 'Covariance',
  help: 'How much two series vary together, in the product of their units.',
  inputs: [{ label: 'A' }, { label: 'B' }],
  parameters: PREPARATION,
  pairsRows: true,
  suggest: () => ({}),
};
