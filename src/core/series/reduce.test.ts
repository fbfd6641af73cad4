import { greatest, groups, least, pairs, range, sort } from 'd3-array';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sequence } from '../base/numbers';
import { seededRandom } from '../base/random';
import { extentOf } from './interval';
import { reduceToPixels } from './reduce';
import { extentOfRows } from './row-blocks';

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

/** Messy, with long plain runs: repeated values and times, outages and missing values. */
function messyPoints(seed) {
  const random = seededRandom(seed);
  let time = 0;
  const rarely = (what, otherwise) => (random() < 0.002 ? what : otherwise);
  return {
    times: Float64Array.from({ length: 5000 }, () => (time += rarely(9, rarely(0, 1)))),
    values: Float64Array.from({ length: 5000 }, () => rarely(NaN, Math.floor(300 * random()))),
  };
}

test('leaping over blocks of rows gives the points and gaps of visiting each', () => {
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 1, max: 30 }), (seed, pixels) => {
      const { times, values } = messyPoints(seed);
      const to = times[4999] + 1;
      const present = range(5000).filter((row) => !Number.isNaN(values[row]));
      const gapBefore = new Map(
        pairs(present)
          .map(([a, b]) => [a, b, times[b] - times[a]])
          .filter(([a, b, wait]) => wait > 5 || (b - a > 1 && wait > 1.5))
          .map(([, b, wait]) => [b, times[b] - wait / 2]),
      );
      const columns = groups(present, (row) => Math.floor((times[row] * pixels) / to + 1e-9));
      const kept = columns.flatMap(([, rows]) => {
        const extremes = [least, greatest].map((pick) => pick(rows, (row) => values[row]));
        return sort(new Set([rows[0], ...extremes, rows.at(-1)]));
      });
      const trace = reduceToPixels({ times, values }, { from: 0, to, pixels }, 1);
      const drawn = [...trace.xs].filter((_, at) => !Number.isNaN(trace.ys[at]));
      expect(drawn).toEqual(kept.map((row) => times[row]));
      expect(trace.gaps).toEqual(
        columns.flatMap(([, rows]) => rows.flatMap((row) => gapBefore.get(row) ?? []).slice(-1)),
      );
    }),
    { seed: 1, numRuns: 60 },
  );
});

test('the extent of any rows is that of their values', () => {
  const points = messyPoints(1);
  points.values.fill(NaN, 1000, 1300);
  points.values.forEach((_, row) => (points.values[row] += row % 777));
  fc.assert(
    fc.property(fc.nat(5000), fc.nat(1000), (start, length) => {
      const end = Math.min(5000, start + length);
      expect(extentOfRows(points, start, end)).toEqual(extentOf(points.values.slice(start, end)));
    }),
    { seed: 1 },
  );
});
