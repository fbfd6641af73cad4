import type { NumberParameter, Parameter, SwitchParameter } from '../../query/parameters';
import type { FunctionDefinition } from '../common/definition';
import { PREPARATION } from '../common/parameters';

/** It is no `whole` number, so a duration reaches the function as it was written. */
export const LONGEST_DELAY: NumberParameter = {
  name: 'maxLag',
  label: 'Longest lag',
  help: 'Looks only at delays this long, either way: a number of rows, or a duration such as 2h.',
  origin: 'ours',
  type: 'number',
  countsPoints: true,
  least: 0,
  default: 'any',
  sliderMost: ({ lengths }) => Math.max(...lengths) - 1,
};

const ON = { origin: 'ours', type: 'switch', default: true } as const;

export const CLEAN: SwitchParameter = {
  ...ON,
  name: 'clean',
  label: 'Leave out bad readings',
  help: 'Glitches, fault codes and stuck stretches.',
};

export const DECYCLE: SwitchParameter = {
  ...ON,
  name: 'decycle',
  label: 'Remove cycles',
  help: 'Takes out a daily or other cycle, which would match at any whole period.',
};

export const MULTISCALE: SwitchParameter = {
  ...ON,
  name: 'multiscale',
  label: 'Try every scale',
  help: 'Also compares means of many rows, in which a slow relation shows through noise.',
  isFolded: true,
};

export const DELAY_PARAMETERS: readonly Parameter[] = [
  LONGEST_DELAY,
  CLEAN,
  DECYCLE,
  MULTISCALE,
  ...PREPARATION,
];

export const delay: FunctionDefinition = {
  name: 'delay',
  origin: 'ours',
  label: 'Delay',
  help: 'Which series follows the other, and by how long. At a positive delay, A follows B.',
  inputs: [{ label: 'A' }, { label: 'B' }],
  parameters: DELAY_PARAMETERS,
  pairsRows: false,
  suggest: () => ({}),
};
