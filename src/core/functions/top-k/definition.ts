import {
  isOn,
  numberOf,
  type NumberParameter,
  type Settings,
  type SwitchParameter,
} from '../../query/parameters';
import type { FunctionDefinition } from '../common/definition';
import { OVERLAP, PREPARATION } from '../common/parameters';

const AUTO = 'auto';

/** A pattern of fewer points has no shape to speak of. */
export const FEWEST_PATTERN_POINTS = 6;

export const K: NumberParameter = {
  name: 'k',
  label: 'Matches (k)',
  help: 'How many of the closest stretches to list, or auto for every real occurrence.',
  origin: 'iotdb',
  type: 'whole',
  least: 1,
  default: 'required',
  required: true,
  words: [AUTO],
  sliderMost: () => 50,
};

export const NORMALIZE: SwitchParameter = {
  name: 'normalize',
  label: 'Same shape',
  help: 'On, any level and scale will do. Off, a match has the same values.',
  origin: 'ours',
  type: 'switch',
  default: false,
  // By values, k cannot be auto.
  outdates: [K.name],
};

export const STRETCH: NumberParameter = {
  name: 'stretch',
  label: 'Stretch',
  help: 'At 2, a match may take from half to twice as long as the pattern.',
  origin: 'ours',
  type: 'number',
  least: 1,
  most: 10,
  default: 1,
  needs: NORMALIZE.name,
  sliderMost: () => 5,
};

export const HEIGHT: NumberParameter = {
  name: 'height',
  label: 'Height',
  help: 'At 5, a match swings from a fifth to five times as far as the pattern.',
  origin: 'ours',
  type: 'number',
  least: 1,
  default: 'any',
  needs: NORMALIZE.name,
  isFolded: true,
  sliderMost: () => 20,
};

export const SIMILARITY: NumberParameter = {
  name: 'similarity',
  label: 'Least similarity',
  help: 'Sets the cut by hand, from 0 to 1.',
  origin: 'ours',
  type: 'number',
  least: 0,
  most: 1,
  default: 'from the data',
  needs: NORMALIZE.name,
  isFolded: true,
  sliderMost: () => 1,
};

const BAND: NumberParameter = {
  name: 'band',
  label: 'Band',
  help: 'The most points that a match may run ahead of the pattern, or behind.',
  origin: 'ours',
  type: 'whole',
  countsPoints: true,
  least: 0,
  default: 'a tenth',
  isFolded: true,
  needs: NORMALIZE.name,
  sliderMost: ({ lengths: [, pattern] }) => pattern / 2,
  standIn: ({ lengths: [, pattern] }) => bandFor({}, pattern),
};

export const BATCH_SIZE: NumberParameter = {
  name: 'batchSize',
  label: 'Batch size',
  help: 'Points handled at a time. It never changes the result.',
  origin: 'iotdb',
  type: 'whole',
  least: 1,
  default: 65_535,
  isFolded: true,
  sliderMost: () => 1_000_000,
};

export function bandFor(settings: Settings, patternLength: number): number {
  return Math.min(patternLength, numberOf(settings, BAND, Math.ceil(patternLength / 10)));
}

export function isAuto(settings: Settings): boolean {
  return settings[K.name] === AUTO;
}

/** Whether a query asks for occurrences of an event, and not for the nearest windows. */
export function seeksEvents(settings: Settings, inputs: number): boolean {
  const named = [STRETCH, HEIGHT, SIMILARITY].some(({ name }) => name in settings);
  return named || isAuto(settings) || inputs > 2;
}

const SPARE_MATCHES = 12;

/** The best k are the first of any more, so one search by shape serves the slider's next stops too. */
export function soughtFor(settings: Settings): number {
  return Math.ceil(numberOf(settings, K) / SPARE_MATCHES) * SPARE_MATCHES;
}

/** About what the scan for an event spends on a point of one series. */
const SCAN_CELLS = 300;

/** For a search by shape it is the usual work, as fitted on random walks. Noise takes longer. */
export function searchCells(lengths: readonly number[], settings: Settings): number {
  const [target, pattern] = lengths;
  if (seeksEvents(settings, lengths.length)) return SCAN_CELLS * target * (lengths.length - 1);
  if (!isOn(settings, NORMALIZE)) return target * pattern;
  const width = Math.min(pattern, 2 * bandFor(settings, pattern) + 1);
  const windows = Math.max(0, target - pattern + 1);
  // Overlapping matches are mostly neighbours, which are measured together.
  const places = Math.ceil(soughtFor(settings) / (isOn(settings, OVERLAP) ? 100 : 1));
  const usual = 600 * windows + places * pattern * width * (pattern / 32 + 75);
  return Math.min(usual, windows * pattern * width);
}

export const topK: FunctionDefinition = {
  name: 'top_k_dtw_sliding_window',
  origin: 'iotdb',
  label: 'Search',
  help: 'Where else a pattern occurs, even faster or slower. Drag across the chart to pick one.',
  inputs: [{ label: 'Search in' }, { label: 'Pattern', selectable: true, sketchable: true }],
  furtherInputs: 'Must match too',
  showsOthers: true,
  parameters: [
    K,
    NORMALIZE,
    STRETCH,
    HEIGHT,
    SIMILARITY,
    { ...OVERLAP, isFolded: true },
    BAND,
    ...PREPARATION,
    BATCH_SIZE,
  ],
  pairsRows: false,
  suggest: () => ({
    [K.name]: AUTO,
    [OVERLAP.name]: 'false',
    [NORMALIZE.name]: 'true',
    [STRETCH.name]: '2',
    [HEIGHT.name]: '5',
  }),
  cells: searchCells,
};
