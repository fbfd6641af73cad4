import type { FunctionDefinition } from '../common/definition';
import { PREPARATION } from '../common/parameters';
import { BY_SHAPE, FINDS, profileCells, WINDOW } from '../discovery/parameters';

export const anomalies: FunctionDefinition = {
  name: 'anomalies',
  origin: 'ours',
  label: 'Odd stretches',
  help: 'The stretches that are least like any other part of the series.',
  inputs: [{ label: 'Series' }],
  parameters: [WINDOW, FINDS, BY_SHAPE, ...PREPARATION],
  pairsRows: false,
  suggest: () => ({}),
  cells: profileCells,
};
