import type { Work } from '../../../base/work';
import { newsOf } from './news';
import type { Signal } from './signal';
import { sumsOfProducts } from './spectra';

const MOST_MEANS = 4096;
const FEWEST_TURNS = 2.5;
const SHORTEST_PERIOD = 4;
const LEAST_R = 0.2;
const LEAST_DEVIATIONS = 3.5;
/** A multiple of a period repeats as well as the period does. */
const NEARLY = 0.8;

/**
 * The period, in cells, at which a series' news recur, and recur again. This finds sharp patterns
 * seen only a few times, such as three working weeks, whose spectral lines run together.
 */
export function* periodOfRepeats(signal: Signal): Work<number | undefined> {
  const width = Math.ceil(signal.length / MOST_MEANS);
  const layer = signal.layer({ width, stride: width });
  const news = { values: newsOf(layer, layer.filter, false).values, spectra: new Map() };
  const { length } = news.values;
  const sums = (yield* sumsOfProducts(news, news, length - 1)).subarray(length - 1);
  const rAt = (lag: number): number => (sums[lag] / sums[0]) * (length / (length - lag));
  const heights = new Float64Array(Math.floor(length / FEWEST_TURNS));
  for (let lag = SHORTEST_PERIOD; lag < heights.length; lag++) {
    const r = Math.min(rAt(lag), Math.max(rAt(2 * lag - 1), rAt(2 * lag), rAt(2 * lag + 1)));
    if (r >= Math.max(LEAST_R, LEAST_DEVIATIONS / Math.sqrt(length - 2 * lag))) heights[lag] = r;
  }
  const highest = heights.reduce((most, height) => Math.max(most, height), 0);
  return highest > 0
    ? width * heights.findIndex((height) => height >= NEARLY * highest)
    : undefined;
}
