import type {
  ChoiceParameter,
  DurationParameter,
  Parameter,
  SwitchParameter,
} from '../../query/parameters';

export const STEP: DurationParameter = {
  name: 'step',
  label: 'Step',
  help: 'Averages onto one even grid first, to compare different rates or clocks.',
  origin: 'ours',
  isFolded: true,
  type: 'duration',
  default: 'none',
};

export const FILL: ChoiceParameter = {
  name: 'fill',
  label: 'Fill',
  help: 'What an empty step holds. Previous suits logs of changes and on/off states.',
  origin: 'ours',
  isFolded: true,
  type: 'choice',
  choices: ['linear', 'previous'],
  default: 'linear',
  needs: STEP.name,
};

export const DIFF: SwitchParameter = {
  name: 'diff',
  label: 'Use changes',
  help: 'Takes the change from row to row, so that a trend hides nothing.',
  origin: 'ours',
  isFolded: true,
  type: 'switch',
  default: false,
};

/** Every function has these. */
export const PREPARATION: readonly Parameter[] = [STEP, FILL, DIFF];

/** For the functions that list stretches of a series. */
export const OVERLAP: SwitchParameter = {
  name: 'overlap',
  label: 'Allow overlap',
  help: 'Off, each event is listed once.',
  origin: 'ours',
  isFolded: true,
  type: 'switch',
  default: true,
};
