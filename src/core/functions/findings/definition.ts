import type { FunctionDefinition } from '../common/definition';

export const findings: FunctionDefinition = {
  name: 'findings',
  origin: 'ours',
  label: 'Findings',
  help: 'What stands out in some series: relations, an odd stretch, a cycle, and trouble in the data.',
  inputs: [{ label: 'Series' }],
  furtherInputs: 'Series',
  parameters: [],
  pairsRows: false,
  suggest: () => ({}),
};
