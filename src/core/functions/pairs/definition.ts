import type { FunctionDefinition } from '../common/definition';
import { PREPARATION } from '../common/parameters';

export const pairs: FunctionDefinition = {
  name: 'pairs',
  origin: 'ours',
  label: 'All pairs',
  help: 'Every pair of series: together, and at their best lag.',
  inputs: [{ label: 'A' }, { label: 'B' }],
  furtherInputs: 'Series',
  parameters: PREPARATION,
  pairsRows: true,
  suggest: () => ({}),
};
