// What the ordinary stretches of a series are like, at the scale of the pattern.
import { mean, median } from 'd3-array';
import { seededRandom } from '../../base/random';
import { compare, NO_FILTER, templateOf } from './lens';
import type { Filter, Lens, Noise, Template } from './lens';
import { centre, dot, evenly, Outliner } from './outline';

export interface Background {
  /** The centred outlines of windows at random places, quietest first. */
  readonly outlines: readonly Float64Array[];
  /** The sum of the squares of the white noise in an outline. */
  readonly whiteNoise: number;
}

/** The share of searches in which chance may pass for an occurrence, through each lens. */
export const FALSE_ALARMS = 0.01;
const SAMPLES = 160;
const NOISE_ROWS = 32;
/** White noise of this share of the pattern's variance is assumed, as no fit is ever exact. */
const NOISE_FLOOR = 0.002;
/** A fit tries many shapes of each window, so even a short series has this many trials. */
const FEWEST_TRIALS = 1e5;
/** The level, the gain and the bend. */
const FITTED_VALUES = 3;
const FEWEST_BINS_TO_FILTER = 12;
const MEDIAN_NORMAL_SIZE = 0.6745;

/** The variance of the white noise in some rows, from the median of their second differences. */
function whiteNoiseOf(rows: Float64Array): number {
  const bends = rows.subarray(2).map((x, i) => Math.abs(x - 2 * rows[i + 1] + rows[i]));
  // A second difference of white noise has six times its variance.
  return (bends.sort()[bends.length >> 1] / MEDIAN_NORMAL_SIZE) ** 2 / 6;
}

export function sampleBackground(values: Float64Array, length: number, bins: number): Background {
  const random = seededRandom(1);
  const rows = Math.min(length, values.length);
  const samples = Array.from({ length: SAMPLES }, () => {
    const start = Math.floor(random() * (values.length - rows + 1));
    const outliner = new Outliner(values, start, start + rows);
    const outline = outliner.read(evenly(start, rows), new Float64Array(bins));
    const noise = whiteNoiseOf(values.subarray(start, start + Math.min(rows, NOISE_ROWS)));
    return { outline, squares: centre(outline), noise };
  });
  const outlines = samples.sort((a, b) => a.squares - b.squares).map((each) => each.outline);
  return {
    outlines,
    whiteNoise: ((median(samples, (each) => each.noise) ?? 0) * bins * bins) / rows,
  };
}

/** Takes changes, which are blind to level and slope, and whitens them by an autoregression. */
function whiteningFilter({ outlines }: Background, swing: number): Filter {
  // The quieter half leaves out the events and the spikes.
  const changes = outlines.slice(0, SAMPLES / 2).map((outline) => {
    const steps = outline.subarray(1).map((value, bin) => value - outline[bin]);
    centre(steps);
    return steps;
  });
  const floor = NOISE_FLOOR * swing ** 2;
  const variance = mean(changes, (steps) => dot(steps, steps)) ?? 0;
  const lagged = mean(changes, (steps) => dot(steps.subarray(1), steps)) ?? 0;
  const memory = (lagged - floor) / (variance + 2 * floor);
  return [1 + memory, -memory];
}

function describe(
  { outlines, whiteNoise }: Background,
  template: Template,
  trials: number,
): Noise & { sure: number } {
  const seen = outlines.map((outline) => compare(outline, template));
  const ordinary = median(seen, ({ swing }) => swing ** 2) ?? 0;
  const [a, b] = template.filter;
  const white = (whiteNoise * (1 + a * a + b * b)) / template.swing ** 2;
  // The variance of chance correlations is one over the number of independent values.
  const varying = seen.filter(({ swing }) => swing > 1e-9);
  const variance = mean(varying, ({ correlation }) => correlation ** 2) ?? 0;
  const freedom = Math.max(1, Math.min(template.shape.length, 1 / variance) - FITTED_VALUES);
  const sure = Math.sqrt(1 - (FALSE_ALARMS / Math.max(trials, FEWEST_TRIALS)) ** (2 / freedom));
  return { ordinary, white: Math.min(ordinary, white), sure };
}

/** The series as they are, and then with their backgrounds filtered out. */
export function lensesFor(
  patterns: readonly Float64Array[],
  backgrounds: readonly Background[],
  trials: number,
): Lens[] {
  function lensOf(templates: Template[]): Lens {
    const noises = templates.map((each, series) => describe(backgrounds[series], each, trials));
    return { templates, noises, sure: Math.min(...noises.map((each) => each.sure)) };
  }
  const plain = patterns.map((outline) => templateOf(outline, NO_FILTER));
  if (patterns[0].length < FEWEST_BINS_TO_FILTER) return [lensOf(plain)];
  const whitened = patterns.map((outline, series) =>
    templateOf(outline, whiteningFilter(backgrounds[series], plain[series].swing)),
  );
  // Nothing is left of a straight ramp.
  const isLeft = whitened.every(({ swing }, series) => swing > 1e-3 * plain[series].swing);
  return isLeft ? [lensOf(plain), lensOf(whitened)] : [lensOf(plain)];
}
