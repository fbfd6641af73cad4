import type { FunctionDefinition } from '../common/definition';
import { PREPARATION } from '../common/parameters';

export const anomalies: FunctionDefinition = {
  name: 'anomalies',
  origin: 'ours',
  label: 'Odd stretches',
  help: 'Not built yet.',
  inputs: [{ label: 'Series' }],
  parameters: PREPARATION,
  pairsRows: false,
  suggest: () => ({}),
};
