import { bridgeGaps } from './grid';
import { runningSums } from './statistics';
import { fitFilter } from './whiten';

/** A way to look at a series: as means of `width` cells, taken every `stride` cells. */
export interface Scale {
  readonly width: number;
  readonly stride: number;
}

/** A series at one scale. */
export interface Layer extends Scale {
  /** With gaps bridged. */
  readonly means: Float64Array;
  /** 1 where a mean is not to be used; null if all are. */
  readonly gaps: Uint8Array | null;
  readonly filter: readonly number[];
}

const FEWEST_MEANS = 10;
/** With this many means there is evidence to spare, so they need not overlap, nor scales be close. */
const MANY_MEANS = 4096;
const MOST_OVERLAP = 4;
const FEW_GAPS = 0.2;

/** The scales at which a record of this length has enough means, finest first. */
export function scalesFor(length: number): Scale[] {
  const scales: Scale[] = [];
  for (let width = 1; width === 1 || length / width >= FEWEST_MEANS;) {
    const count = length / width;
    const overlap = count >= MANY_MEANS / 4 ? 1 : count >= MANY_MEANS / 32 ? 2 : MOST_OVERLAP;
    scales.push({ width, stride: Math.max(1, width / overlap) });
    const isLong = length > 4 * MANY_MEANS && count > MANY_MEANS / 16;
    width *= count >= 8 * MANY_MEANS ? 8 : count >= MANY_MEANS || isLong ? 4 : 2;
  }
  return scales;
}

/** How many successive means share cells. */
export function overlapOf({ width, stride }: Scale): number {
  return width / stride;
}

/** The running sums of values, less their straight line. */
function sumsAboutLine(values: Float64Array): Float64Array {
  const middle = (values.length - 1) / 2;
  let [sum, moment] = [0, 0];
  for (let i = 0; i < values.length; i++) {
    sum += values[i];
    moment += values[i] * (i - middle);
  }
  const mean = sum / values.length;
  const slope = (12 * moment) / (values.length ** 3 - values.length) || 0;
  const sums = new Float64Array(values.length + 1);
  for (let i = 0; i < values.length; i++)
    sums[i + 1] = sums[i] + (values[i] - (mean + slope * (i - middle)));
  return sums;
}

/** Where gaps are few, the mean after one goes too, as it would be predicted from a guess. */
function gapsOf(present: Float64Array, length: number, { width, stride }: Scale): Uint8Array {
  const gaps = new Uint8Array(length);
  let count = 0;
  for (let i = 0; i < length; i++)
    count += gaps[i] = present[i * stride + width] === present[i * stride] ? 1 : 0;
  const overlap = width / stride;
  if (count < FEW_GAPS * length)
    for (let i = length - 1; i >= overlap; i--) gaps[i] |= gaps[i - overlap];
  return gaps;
}

/** Returns a maker of the layers of some cells. */
export function layering(cells: Float64Array): (scale: Scale) => Layer {
  const bridged = bridgeGaps(cells);
  const sums = sumsAboutLine(bridged);
  const present =
    bridged === cells ? null : runningSums(cells.map((cell) => (Number.isNaN(cell) ? 0 : 1)));
  return ({ width, stride }) => {
    const means = new Float64Array(Math.max(0, Math.floor((cells.length - width) / stride) + 1));
    for (let i = 0; i < means.length; i++)
      means[i] = (sums[i * stride + width] - sums[i * stride]) / width;
    const gaps = present && gapsOf(present, means.length, { width, stride });
    return { width, stride, means, gaps, filter: fitFilter(means, width / stride) };
  };
}
