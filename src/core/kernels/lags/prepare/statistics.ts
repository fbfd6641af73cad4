import { seededRandom } from '../../../base/random';

const MOST_SAMPLED = 2001;

/** The present values in rising order, or a random sample of them if they are many. */
export function sortedSample(values: Float64Array): Float64Array {
  let sample = values;
  if (values.length > MOST_SAMPLED) {
    const random = seededRandom(1);
    sample = new Float64Array(MOST_SAMPLED);
    for (let i = 0; i < MOST_SAMPLED; i++) sample[i] = values[Math.floor(random() * values.length)];
  }
  // NaN sorts last.
  const sorted = sample.slice().sort();
  let count = sorted.length;
  while (count > 0 && Number.isNaN(sorted[count - 1])) count--;
  return sorted.subarray(0, count);
}

export function quantileOf(sorted: Float64Array, share: number): number {
  return sorted[Math.round(share * (sorted.length - 1))];
}

export function blockMeans(values: Float64Array, width: number): Float64Array {
  const means = new Float64Array(Math.floor(values.length / width));
  for (let block = 0; block < means.length; block++) {
    let sum = 0;
    for (let i = block * width; i < (block + 1) * width; i++) sum += values[i];
    means[block] = sum / width;
  }
  return means;
}

/** Entry i is the sum of the first i values. */
export function runningSums(values: Float64Array): Float64Array {
  const sums = new Float64Array(values.length + 1);
  for (let i = 0, sum = 0; i < values.length; i++) sums[i + 1] = sum += values[i];
  return sums;
}

/** How far from the middle of three evenly spaced heights their parabola peaks, in spacings. */
export function vertexOf(before: number, middle: number, after: number): number {
  const bend = 2 * middle - before - after;
  return bend > 0 ? (after - before) / (2 * bend) : 0;
}

/** Of the present values, which must lie near 0. */
export function varianceOf(cells: Float64Array): number {
  let [count, sum, squares] = [0, 0, 0];
  for (let i = 0; i < cells.length; i++) {
    if (Number.isNaN(cells[i])) continue;
    count++;
    sum += cells[i];
    squares += cells[i] * cells[i];
  }
  return squares / count - (sum / count) ** 2;
}
