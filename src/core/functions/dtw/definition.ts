import { roundToDigits } from '../../base/numbers';
import {
  numberOf,
  type NumberParameter,
  type Settings,
  type SwitchParameter,
} from '../../query/parameters';
import { intersect, isEmpty } from '../../series/interval';
import { scalesDiffer } from '../../series/summary';
import { UNASKED_CELLS, type FunctionDefinition, type InputFacts } from '../common/definition';
import { PREPARATION } from '../common/parameters';

export const BAND: NumberParameter = {
  name: 'band',
  label: 'Band',
  help: 'How far one may run ahead of the other: rows, or a duration. Less is quicker.',
  origin: 'ours',
  type: 'whole',
  countsPoints: true,
  least: 0,
  default: 'no limit',
  sliderMost: ({ lengths: [a, b] }) => Math.min(Math.max(a, b), UNASKED_CELLS / (a + b)),
};

export const NORMALIZE: SwitchParameter = {
  name: 'normalize',
  label: 'Ignore level and scale',
  help: 'Compares their shapes, whatever their units.',
  origin: 'ours',
  type: 'switch',
  default: false,
};

export const PAIRED: SwitchParameter = {
  name: 'paired',
  label: 'Common rows only',
  isFolded: true,
  help: 'Off, each series keeps all its own points, so lengths may differ.',
  origin: 'ours',
  type: 'switch',
  default: true,
  isForWholeSeries: true,
};

/** The first result should take well under a second. */
const FIRST_CELLS = 2e8;
const NARROWEST_BAND = 10;

function suggest(inputs: readonly InputFacts[]): Settings {
  const [a, b] = inputs;
  const settings: Record<string, string> = {};
  if (scalesDiffer(a.series, b.series)) settings[NORMALIZE.name] = 'true';
  const areApart = a.series && b.series && isEmpty(intersect(a.series.span, b.series.span));
  if (a.isWhole && b.isWhole && areApart) settings[PAIRED.name] = 'false';
  if (a.length * b.length > FIRST_CELLS) {
    const band = Math.max(NARROWEST_BAND, FIRST_CELLS / (a.length + b.length));
    settings[BAND.name] = String(roundToDigits(band, 1));
  }
  return settings;
}

export const dtw: FunctionDefinition = {
  name: 'dtw',
  origin: 'iotdb',
  label: 'Warping',
  help: 'How far apart two series are once either may speed up or slow down.',
  inputs: [
    { label: 'A', selectable: true },
    { label: 'B', selectable: true },
  ],
  parameters: [BAND, NORMALIZE, PAIRED, ...PREPARATION],
  pairsRows: true,
  suggest,
  cells([a, b], settings) {
    const band = Math.max(numberOf(settings, BAND), Math.abs(a - b));
    return Math.min(a * b, Math.min(a, b) * (2 * band + 1));
  },
};
