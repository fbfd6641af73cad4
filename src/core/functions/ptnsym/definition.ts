import { clamp } from '../../base/numbers';
import { numberOf, type NumberParameter, type SwitchParameter } from '../../query/parameters';
import type { FunctionDefinition } from '../common/definition';
import { OVERLAP, PREPARATION } from '../common/parameters';

export const WINDOW: NumberParameter = {
  name: 'window',
  label: 'Window',
  help: 'How many points are compared with their mirror image.',
  origin: 'iotdb',
  type: 'whole',
  countsPoints: true,
  least: 1,
  default: 10,
  sliderMost: ({ lengths: [length] }) => Math.min(length, 1_000),
};

export const THRESHOLD: NumberParameter = {
  name: 'threshold',
  label: 'Threshold',
  help: 'Keeps the windows that score this or lower. 0 is a perfect mirror.',
  origin: 'iotdb',
  type: 'number',
  least: 0,
  default: 'none',
  sliderMost: ({ topScore }) => topScore,
};

export const K: NumberParameter = {
  name: 'k',
  label: 'Best k',
  help: 'Keeps only this many of the most symmetric windows.',
  origin: 'ours',
  type: 'whole',
  least: 1,
  default: 'all',
  sliderMost: () => 50,
};

export const NORMALIZE: SwitchParameter = {
  name: 'normalize',
  label: 'Relative to height',
  help: 'Divides by the window’s size, so that flat stretches do not win.',
  origin: 'ours',
  type: 'switch',
  default: false,
  outdates: [THRESHOLD.name],
};

export const ptnsym: FunctionDefinition = {
  name: 'ptnsym',
  origin: 'iotdb',
  label: 'Symmetry',
  help: 'Where a series reads the same forwards and backwards.',
  inputs: [{ label: 'Series' }],
  parameters: [WINDOW, THRESHOLD, K, NORMALIZE, OVERLAP, ...PREPARATION],
  pairsRows: false,
  suggest: ([{ length }]) => ({
    [WINDOW.name]: String(clamp(Math.round(Math.sqrt(length) / 2), Math.min(5, length) || 1, 64)),
    [NORMALIZE.name]: 'true',
    [OVERLAP.name]: 'false',
    [K.name]: '5',
  }),
  cells: ([length], settings) => length * numberOf(settings, WINDOW),
};
