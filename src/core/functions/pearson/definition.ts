import type { FunctionDefinition } from '../common/definition';
import { PREPARATION } from '../common/parameters';

export const pearson: FunctionDefinition = {
  name: 'pearson',
  origin: 'iotdb',
  label: 'Correlation',
  help: 'How closely two series move together, from −1 (opposite) to 1 (in step).',
  inputs: [{ label: 'A' }, { label: 'B' }],
  parameters: PREPARATION,
  pairsRows: true,
  suggest: () => ({}),
};
