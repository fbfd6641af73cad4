import type { FunctionDefinition } from '../common/definition';
import { DELAY_PARAMETERS } from '../delay/definition';

export const pairs: FunctionDefinition = {
  name: 'pairs',
  origin: 'ours',
  label: 'All pairs',
  help: 'The delay of every pair of series, with the related ones first.',
  inputs: [{ label: 'A' }, { label: 'B' }],
  furtherInputs: 'Series',
  parameters: DELAY_PARAMETERS,
  pairsRows: false,
  suggest: () => ({}),
};
