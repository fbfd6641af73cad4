import type { FunctionDefinition } from '../common/definition';
import { PREPARATION } from '../common/parameters';

export const motifs: FunctionDefinition = {
  name: 'motifs',
  origin: 'ours',
  label: 'Recurring shapes',
  help: 'Not built yet.',
  inputs: [{ label: 'Series' }],
  parameters: PREPARATION,
  pairsRows: false,
  suggest: () => ({}),
};
