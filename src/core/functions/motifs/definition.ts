import type { FunctionDefinition } from '../common/definition';
import { PREPARATION } from '../common/parameters';
import { BY_SHAPE, FINDS, profileCells, WINDOW } from '../discovery/parameters';

export const motifs: FunctionDefinition = {
  name: 'motifs',
  origin: 'ours',
  label: 'Recurring shapes',
  help: 'The stretches that are most like each other, and where else they occur.',
  inputs: [{ label: 'Series' }],
  parameters: [WINDOW, FINDS, BY_SHAPE, ...PREPARATION],
  pairsRows: false,
  // By values, the quietest stretches would win.
  suggest: () => ({ [BY_SHAPE.name]: 'true' }),
  cells: profileCells,
};
