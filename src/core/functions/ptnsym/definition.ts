import { clamp } from '../../base/numbers';
import { numberOf, type NumberParameter, type SwitchParameter } from '../../query/parameters';
import { nearestUsualLength, writeDuration } from '../../series/duration';
import type { FunctionDefinition, InputFacts } from '../common/definition';
import { OVERLAP, PREPARATION } from '../common/parameters';

export const WINDOW: NumberParameter = {
  name: 'window',
  label: 'Window',
  help: 'The stretch that is mirrored: a number of points, or a duration such as 6h.',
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
  isFolded: true,
  help: 'Keeps the windows that score this or lower. 0 is the best.',
  origin: 'iotdb',
  type: 'number',
  least: 0,
  default: 'none',
  sliderMost: ({ topScore }) => topScore,
};

export const K: NumberParameter = {
  name: 'k',
  label: 'How many',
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
  isFolded: true,
  help: 'Divides by the window’s size, so that flat stretches do not win.',
  origin: 'ours',
  type: 'switch',
  default: false,
  outdates: [THRESHOLD.name],
};

export const WARP: SwitchParameter = {
  name: 'warp',
  label: 'Allow uneven pace',
  help: 'On, the way down may be quicker or slower than the way up.',
  origin: 'ours',
  type: 'switch',
  default: true,
  outdates: [THRESHOLD.name],
};

function suggestWindow({ axis, series, length }: InputFacts): string {
  const points = clamp(Math.round(Math.sqrt(length) / 2), Math.min(5, length) || 1, 64);
  const isTimed =
    axis.kind === 'clock' && series?.evenRows && series.count === length && points > 8;
  return isTimed
    ? writeDuration(axis, nearestUsualLength(axis, points * series.step))
    : String(points);
}

export const ptnsym: FunctionDefinition = {
  name: 'ptnsym',
  origin: 'iotdb',
  label: 'Symmetry',
  help: 'Where a series reads the same forwards and backwards.',
  inputs: [{ label: 'Series' }],
  parameters: [WINDOW, THRESHOLD, K, WARP, NORMALIZE, OVERLAP, ...PREPARATION],
  pairsRows: false,
  suggest: ([facts]) => ({
    [WINDOW.name]: suggestWindow(facts),
    [NORMALIZE.name]: 'true',
    [WARP.name]: 'false',
    [OVERLAP.name]: 'false',
    [K.name]: '5',
  }),
  cells: ([length], settings) => length * numberOf(settings, WINDOW),
};
