import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sequence } from '../base/numbers';
import { reduceToPixels } from './reduce';

const evenly = (values) => ({ times: sequence(values.length), values: Float64Array.from(values) });

test('keeps the first, least, greatest and last point of each pixel', () => {
  const trace = reduceToPixels(evenly([3, 4, 9, 5, 1, 2, 7, 7]), { from: 0, to: 12, pixels: 2 });
  expect([...trace.xs]).toEqual([0, 2, 4, 5, 6, 7]);
  expect([...trace.ys]).toEqual([3, 9, 1, 2, 7, 7]);
});

test('reaches one point past each edge of the view', () => {
  const trace = reduceToPixels(evenly([0, 1, 2, 3, 4, 5, 6]), { from: 2.5, to: 4.5, pixels: 10 });
  expect([...trace.xs]).toEqual([2, 3, 4, 5]);
});

test('draws nothing for no points, or only missing ones', () => {
  const view = { from: 0, to: 5, pixels: 5 };
  expect(reduceToPixels(evenly([]), view).xs).toHaveLength(0);
  expect(reduceToPixels(evenly([NaN, NaN]), view).xs).toHaveLength(0);
});

test('breaks the line at a missing value and at an outage', () => {
  const view = { from: 0, to: 30, pixels: 300 };
  expect([...reduceToPixels(evenly([1, 2, 3, NaN, 5, 6]), view).ys]).toEqual([1, 2, 3, NaN, 5, 6]);
  const outage = {
    times: Float64Array.of(0, 1, 2, 20, 21),
    values: Float64Array.of(1, 2, 3, 4, 5),
  };
  expect([...reduceToPixels(outage, view).ys]).toEqual([1, 2, 3, NaN, 4, 5]);
});

test('joins the points of a slower sensor that is missing on every other row', () => {
  const trace = reduceToPixels(evenly([1, NaN, 2, NaN, 3]), { from: 0, to: 4, pixels: 100 });
  expect([...trace.ys]).toEqual([1, 2, 3]);
});

test('a one-point spike and a one-point gap show at every zoom, in few points', () => {
  const values = new Float64Array(100_000);
  values[61_234] = 9;
  values[61_240] = NaN;
  const points = { times: sequence(values.length), values };
  fc.assert(
    fc.property(fc.nat(61_234), fc.integer({ min: 61_241, max: 99_999 }), (from, to) => {
      const trace = reduceToPixels(points, { from, to, pixels: 50 });
      expect(trace.ys).toContain(9);
      expect(trace.gaps).toEqual([61_240]);
      expect(trace.xs.length).toBeLessThanOrEqual(4 * 52);
    }),
    { seed: 1, numRuns: 50 },
  );
});
