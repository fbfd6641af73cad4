import { clamp } from '../../../base/numbers';
import { overlapOf, type Layer } from './scales';
import { surprisesOf } from './whiten';

/** What a filter cannot predict of a layer, in deviations. Exactly 0 marks a gap. */
export interface News {
  readonly values: Float64Array;
  /** Before any clipping. A normal series has 3. */
  readonly kurtosis: number;
}

interface Spread {
  readonly mean: number;
  readonly deviation: number;
  readonly kurtosis: number;
}

const CLIP_DEVIATIONS = 2.8;
const NORMAL_KURTOSIS = 3.5;

function spreadWithin(values: Float64Array, floor: number, ceiling: number): Spread {
  let count = 0;
  let sum = 0;
  let squares = 0;
  let fourths = 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i] > ceiling ? ceiling : values[i] < floor ? floor : values[i];
    if (Number.isNaN(value)) continue;
    count++;
    sum += value;
    squares += value * value;
    fourths += value * value * (value * value);
  }
  const mean = sum / count;
  const deviation = Math.sqrt(squares / count - mean * mean);
  return { mean, deviation, kurtosis: (count * fourths) / (squares * squares) };
}

function standardize(
  values: Float64Array,
  floor: number,
  ceiling: number,
  { mean, deviation }: Spread,
): void {
  const factor = deviation > 0 ? 1 / deviation : NaN;
  for (let i = 0; i < values.length; i++) {
    const value = values[i] > ceiling ? ceiling : values[i] < floor ? floor : values[i];
    const standard = (value - mean) * factor;
    values[i] = Number.isNaN(standard) ? 0 : standard === 0 ? 1e-100 : standard;
  }
}

/** Clipped twice, a few wild values weigh no more than some ordinary ones. */
export function newsOf(layer: Layer, filter: readonly number[], isClipped: boolean): News {
  const values = surprisesOf(layer.means, overlapOf(layer), filter);
  const { gaps } = layer;
  if (gaps) for (let i = 0; i < values.length; i++) if (gaps[i]) values[i] = NaN;
  let [floor, ceiling] = [-Infinity, Infinity];
  let spread = spreadWithin(values, floor, ceiling);
  const { kurtosis } = spread;
  for (let round = 0; isClipped && kurtosis > NORMAL_KURTOSIS && round < 2; round++) {
    floor = Math.max(floor, spread.mean - CLIP_DEVIATIONS * spread.deviation);
    ceiling = Math.min(ceiling, spread.mean + CLIP_DEVIATIONS * spread.deviation);
    spread = spreadWithin(values, floor, ceiling);
  }
  standardize(values, floor, ceiling, spread);
  return { values, kurtosis };
}

/** Entry i is the sum of the first i squares. */
export function energyOf(values: Float64Array): Float64Array {
  const energy = new Float64Array(values.length + 1);
  for (let i = 0, sum = 0; i < values.length; i++) energy[i + 1] = sum += values[i] * values[i];
  return energy;
}

/** Cuts the few tallest values down to one height, so that no single one outweighs the others. */
export function levelTallest(values: Float64Array, few: number): void {
  const tallest = new Float64Array(few);
  for (let i = 0; i < values.length; i++) {
    if (Math.abs(values[i]) <= tallest[0]) continue;
    tallest[0] = Math.abs(values[i]);
    tallest.sort();
  }
  for (let i = 0; i < values.length; i++) values[i] = clamp(values[i], -tallest[0], tallest[0]);
}
