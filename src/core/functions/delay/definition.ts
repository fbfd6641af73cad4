import type { FunctionDefinition } from '../common/definition';
import { PREPARATION } from '../common/parameters';

export const delay: FunctionDefinition = {
  name: 'delay',
  origin: 'ours',
  label: 'Delay',
  help: 'Not built yet.',
  inputs: [{ label: 'A' }, { label: 'B' }],
  parameters: PREPARATION,
  pairsRows: true,
  suggest: () => ({}),
};
