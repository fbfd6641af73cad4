import { seededRandom } from '../../../base/random';

/** The width of the noise, as a part of the usual change from cell to cell. */
const DITHER = 0.03;

/** A seed that differs between any two series, or their noise would relate them. */
export function seedOf(values: Float64Array): number {
  const words = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
  let hash = 1;
  for (let i = 0; i < words.length; i++) {
    hash = Math.imul(hash ^ words[i], 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash;
}

/**
 * Adds a trace of noise. A computed series has none, and a filter would magnify its rounding and
 * its vanishing tails until they matched another's.
 */
export function dither(cells: Float64Array, seed: number): Float64Array {
  let squares = 0;
  for (let i = 1, last = cells[0]; i < cells.length; i++) {
    if (Number.isNaN(cells[i])) continue;
    squares += (cells[i] - last) ** 2 || 0;
    last = cells[i];
  }
  const width = DITHER * Math.sqrt(squares / cells.length);
  const random = seededRandom(seed);
  for (let i = 0; i < cells.length; i++) cells[i] += width * (random() - 0.5);
  return cells;
}
