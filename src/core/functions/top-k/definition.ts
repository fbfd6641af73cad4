import {
  isOn,
  numberOf,
  type NumberParameter,
  type Settings,
  type SwitchParameter,
} from '../../query/parameters';
import type { FunctionDefinition } from '../common/definition';
import { OVERLAP, PREPARATION } from '../common/parameters';

export const K: NumberParameter = {
  name: 'k',
  label: 'Matches (k)',
  help: 'How many of the closest stretches to list.',
  origin: 'iotdb',
  type: 'whole',
  least: 1,
  default: 'required',
  required: true,
  sliderMost: () => 50,
};

export const NORMALIZE: SwitchParameter = {
  name: 'normalize',
  label: 'Same shape',
  help: 'On, any level and scale will do. Off, a match has the same values.',
  origin: 'ours',
  type: 'switch',
  default: false,
};

export const BAND: NumberParameter = {
  name: 'band',
  label: 'Band',
  help: 'The most points that a match may run ahead of the pattern, or behind.',
  origin: 'ours',
  type: 'whole',
  countsPoints: true,
  least: 0,
  default: 'a tenth',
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
  sliderMost: () => 1_000_000,
};

export function bandFor(settings: Settings, patternLength: number): number {
  return Math.min(patternLength, numberOf(settings, BAND, Math.ceil(patternLength / 10)));
}

/** A shape search skips most windows, but nothing promises that it can. */
export function searchCells([target, pattern]: readonly number[], settings: Settings): number {
  if (!isOn(settings, NORMALIZE)) return target * pattern;
  const width = Math.min(pattern, 2 * bandFor(settings, pattern) + 1);
  return Math.max(0, target - pattern + 1) * pattern * width;
}

export const topK: FunctionDefinition = {
  name: 'top_k_dtw_sliding_window',
  origin: 'iotdb',
  label: 'Search',
  help: 'Where else a pattern occurs, even faster or slower. Drag across the chart to pick one.',
  inputs: [{ label: 'Search in' }, { label: 'Pattern', selectable: true, sketchable: true }],
  parameters: [K, NORMALIZE, OVERLAP, BAND, ...PREPARATION, BATCH_SIZE],
  pairsRows: false,
  suggest: () => ({ [K.name]: '5', [OVERLAP.name]: 'false', [NORMALIZE.name]: 'true' }),
  cells: searchCells,
};
