import { clamp } from '../../../base/numbers';
import { changes } from '../../../series/present';
import { aligned, correlationOf, deviationsOf } from './aligned';
import { associationOf } from './association';

const BEYOND_DOUBT = 16;
const BLOCK = 16;
const LONGEST_EVENT = 8;
const LONGEST_MEMORY = 32;
const MUCH_MEMORY = 1.3;
const FAINT_MEMORY = 0.02;

type Pairs = readonly [Float64Array, Float64Array];

/** Every `spacing`-th pair in which neither is missing, so that no two share a cell. */
function presentPairs([a, b]: Pairs, spacing: number, first: number): Pairs {
  const length = Math.ceil(a.length / spacing);
  const [x, y] = [new Float64Array(length), new Float64Array(length)];
  let count = 0;
  for (let i = first; i < a.length; i += spacing) {
    if (a[i] === 0 || b[i] === 0) continue;
    x[count] = a[i];
    y[count++] = b[i];
  }
  return [x.subarray(0, count), y.subarray(0, count)];
}

/** Leaves out the short stretch that helps the correlation most, as any two series share one event at some lag. */
function withoutBestEvent([x, y]: Pairs, sign: number, shortest: number): Pairs {
  const length = clamp(Math.round(x.length / 25), shortest, LONGEST_EVENT);
  let [sum, best, end] = [0, -Infinity, length];
  for (let i = 0; i < x.length; i++) {
    sum += sign * (x[i] * y[i] - (i >= length ? x[i - length] * y[i - length] : 0));
    if (i + 1 >= length && sum > best) [best, end] = [sum, i + 1];
  }
  const cut = (values: Float64Array): Float64Array =>
    values.copyWithin(end - length, end).subarray(0, -length);
  return [cut(x), cut(y)];
}

/**
 * How many times the variance of the sum of products grows because both series are lively in the
 * same stretches. It cannot exceed the number of values that make one burst.
 */
function burstiness([x, y]: Pairs): number {
  const total = { x: 0, y: 0, xx: 0, yy: 0, blocksX: 0, blocksY: 0, near: 0 };
  for (let from = 0; from < x.length; from += BLOCK) {
    const to = Math.min(x.length, from + BLOCK);
    let [energyX, energyY, together] = [0, 0, 0];
    for (let i = from; i < to; i++) {
      const squareX = x[i] * x[i];
      const squareY = y[i] * y[i];
      energyX += squareX;
      energyY += squareY;
      together += squareX * squareY;
      total.xx += squareX * squareX;
      total.yy += squareY * squareY;
    }
    total.x += energyX;
    total.y += energyY;
    total.blocksX += energyX * energyX;
    total.blocksY += energyY * energyY;
    total.near += (energyX * energyY - together) / Math.max(1, to - from - 1);
  }
  const inflation = (total.near * x.length) / (total.x * total.y);
  const burst = Math.sqrt((total.blocksX / total.xx) * (total.blocksY / total.yy));
  return Math.max(1, Math.min(inflation, burst));
}

/** Bartlett's factor, for what memory the filters left in both series. */
function memory([x, y]: Pairs): number {
  let factor = 1;
  for (let lag = 1; lag <= Math.min(LONGEST_MEMORY, x.length / 4); lag++) {
    const product = correlationOf(...aligned(x, x, lag)) * correlationOf(...aligned(y, y, lag));
    if (!(product > FAINT_MEMORY)) break;
    factor += 2 * product;
  }
  return factor;
}

/** How far two aligned series of news agree beyond a random pairing, in deviations of chance. */
export function coincidenceOf(news: Pairs, overlap: number, sign: number): number {
  // Where the means are wide, even a sudden event falls into two of them.
  const shortest = Math.min(2, overlap);
  let total = 0;
  for (let first = 0; first < overlap; first++) {
    let pairs = withoutBestEvent(presentPairs(news, overlap, first), sign, shortest);
    // With few values a filter is poorly fitted, and leaves slopes that match by themselves.
    if (memory(pairs) > MUCH_MEMORY)
      pairs = withoutBestEvent([changes(pairs[0]), changes(pairs[1])], sign, 1);
    const count = pairs[0].length;
    const normal = sign * deviationsOf(correlationOf(...pairs), count);
    if (!(normal > 0)) continue;
    const inflation = burstiness(pairs) * memory(pairs);
    const association = associationOf(
      ...pairs,
      Math.min(normal ** 2, BEYOND_DOUBT ** 2 * inflation),
    );
    total += Math.min(normal ** 2, association) / inflation;
  }
  return Math.sqrt(total / overlap);
}
