import { least, max, range } from 'd3-array';
import { expect, test } from 'vitest';
import { sequence } from '../base/numbers';
import { randomWalk } from '../base/random';
import { leastPerPixel } from './least-per-pixel';

const ROWS = 8000;
/** Twenty rows to a column. */
const VIEW = { from: 0, to: ROWS, pixels: 800 };
const times = sequence(ROWS);
const cycle = (period) => times.map((time) => Math.abs(Math.sin((Math.PI * time) / period)));
const drawn = (values) => leastPerPixel({ times, values }, VIEW, 1);

test.each([21, 39, 41, 59])(
  'a cycle of %d rows shows as its dips, with no false beat',
  (period) => {
    const { ys } = drawn(cycle(period));
    expect(max(ys.subarray(2, -2))).toBeLessThan(0.01);
    expect(ys.some(Number.isNaN)).toBe(false);
  },
);

test('a slow cycle keeps its peaks', () => {
  expect(max(drawn(cycle(1000)).ys)).toBeGreaterThan(0.99);
});

test('a dip of one row stays, and missing scores break the line', () => {
  const { xs, ys } = drawn(cycle(41).fill(-1, 777, 778).fill(NaN, 3000, 3100));
  expect(xs[ys.indexOf(-1)]).toBe(777);
  expect([...xs.filter((_, at) => Number.isNaN(ys[at]))]).toEqual([expect.closeTo(3050, -2)]);
});

test('wide columns give the least of their present values too', () => {
  const values = randomWalk(ROWS, 1).map((value, row) => (row % 97 < 40 ? NaN : value - row / 8));
  const { xs } = leastPerPixel({ times, values }, { ...VIEW, pixels: 80 }, 1);
  const leastRows = range(0, ROWS, 200).map((first) =>
    least(range(first, first + 200), (row) => values[row]),
  );
  expect(xs.length).toBeGreaterThan(20);
  expect(leastRows).toEqual(expect.arrayContaining([...xs]));
});
