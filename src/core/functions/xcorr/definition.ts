import type { NumberParameter, SwitchParameter } from '../../query/parameters';
import type { FunctionDefinition } from '../common/definition';
import { PREPARATION } from '../common/parameters';

export const NORMALIZE: SwitchParameter = {
  name: 'normalize',
  label: 'Normalise',
  help: 'Takes out each series’ mean and scale, so that the curve is a correlation.',
  origin: 'ours',
  type: 'switch',
  default: false,
};

export const MAX_LAG: NumberParameter = {
  name: 'maxLag',
  label: 'Longest lag',
  help: 'Looks only at lags within this many rows, either way.',
  origin: 'ours',
  type: 'whole',
  countsPoints: true,
  least: 0,
  default: 'all',
  sliderMost: ({ lengths }) => Math.max(...lengths) - 1,
};

export const xcorr: FunctionDefinition = {
  name: 'xcorr',
  origin: 'iotdb',
  label: 'Plain xcorr',
  help: 'IoTDB’s curve of products at every lag. At a positive lag, A follows B.',
  inputs: [{ label: 'A' }, { label: 'B' }],
  parameters: [MAX_LAG, NORMALIZE, ...PREPARATION],
  pairsRows: true,
  suggest: () => ({ [NORMALIZE.name]: 'true' }),
};
