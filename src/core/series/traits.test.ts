import { cumsum } from 'd3-array';
import { expect, test } from 'vitest';
import { randomWalk, seededRandom } from '../base/random';
import { holdingOf } from './steps';
import { traitOf } from './traits';

const uniform = (seed, scale) =>
  Float64Array.from({ length: 2_000 }, seededRandom(seed)).map((x) => x * scale);
const wrapped = (walk) => walk.map((x) => (((x * 15) % 360) + 360) % 360);

test.each([1, 2, 3])('a meter and a vane are told from walks and noise (seed %i)', (seed) => {
  expect(traitOf(cumsum(uniform(seed, 5)).map((total) => total % 3_000))).toBe('running total');
  expect(traitOf(wrapped(randomWalk(2_000, seed)))).toBe('wrapping angle');
  expect(traitOf(randomWalk(2_000, seed))).toBeUndefined();
  expect(traitOf(uniform(seed, 360))).toBeUndefined();
});

test('switches and set points hold their values, and measurements do not', () => {
  const even = cumsum(uniform(1, 0).fill(1));
  const uneven = cumsum(uniform(1, 1).map((x) => -Math.log(x)));
  const holding = (times, valueAt) =>
    holdingOf({ times, values: times.map((_, row) => valueAt(row)) });
  expect(holding(even, (row) => (row >> 4) % 2)).toBe('sampled');
  expect(holding(uneven, (row) => row % 2)).toBe('on change');
  expect(holding(uneven, (row) => 20 + ((row * 3) % 7) / 2)).toBe('on change');
  expect(holding(even, (row) => 20 + ((row * 3) % 7) / 2)).toBeNull();
  expect(holding(uneven, Math.sin)).toBeNull();
});
