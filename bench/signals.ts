import { seededNormal } from '../src/core/base/random';
import type { FileInput } from '../src/core/index';

export function whiteNoise(length: number, seed: number): Float64Array {
  return Float64Array.from({ length }, seededNormal(seed));
}

/** Waves of 500 and 170 points, at a phase that depends on the seed, under noise. */
export function noisyWaves(length: number, seed: number): Float64Array {
  const wave = (row: number, period: number): number =>
    Math.sin((2 * Math.PI * (row + 37 * seed)) / period);
  return whiteNoise(length, seed).map(
    (noise, row) => wave(row, 500) + wave(row, 170) / 2 + noise / 5,
  );
}

/** A file without times, whose columns are named by a prefix and their number. */
export function fileOf(prefix: string, columns: readonly Float64Array[]): FileInput {
  const header = columns.map((_, index) => prefix + index).join();
  const rows = Array.from(columns[0], (_, row) =>
    columns.map((column) => column[row].toFixed(5)).join(),
  );
  return { name: `${prefix}.csv`, content: new Blob([`${header}\n${rows.join('\n')}\n`]) };
}
