import { seededRandom } from '../../../base/random';

/** The width of the noise, as a part of the usual change from cell to cell. */
const DITHER = 0.03;

/**
 * Adds a trace of noise to `cells`. A computed series has none, and a filter would magnify its
 * rounding and its vanishing tails until they matched another's. `like` sets the size and the seed.
 */
export function dither(cells: Float64Array, like: Float64Array): void {
  let squares = 0;
  let seed = 0;
  let last = NaN;
  for (let i = 0; i < like.length; i++) {
    if (Number.isNaN(like[i])) continue;
    squares += (like[i] - last) ** 2 || 0;
    seed = (Math.imul(seed, 31) + like[i] * 2 ** 29) | 0;
    last = like[i];
  }
  const width = DITHER * Math.sqrt(squares / like.length);
  const random = seededRandom(seed);
  for (let i = 0; i < cells.length; i++) cells[i] += width * (random() - 0.5);
}
