import { range, sum } from 'd3-array';
import { describe, expect, test } from 'vitest';
import { sequence } from '../../base/numbers';
import { randomWalk, seededNormal } from '../../base/random';
import { finish } from '../../base/work';
import { associationOf } from './judge/association';
import { deviationsAt, logTail } from './judge/chance';
import { mainCycle } from './main-cycle';
import { findBadReadings } from './prepare/bad-readings';
import { sumsOfProducts } from './prepare/spectra';
import { fitFilter, surprisesOf } from './prepare/whiten';
import { compareSubjects, Subject } from './subject';

const noise = (length, seed) => Float64Array.from({ length }, seededNormal(seed));
const pointsOf = (values) => ({ times: sequence(values.length), values });

test('sums of products are the textbook’s, for unequal lengths and from kept spectra', () => {
  const [a, b] = [noise(300, 1), noise(170, 2)].map((values) => ({ values, spectra: new Map() }));
  for (const reach of [200, 200, 9]) {
    finish(sumsOfProducts(a, b, reach)).forEach((found, at) => {
      expect(found).toBeCloseTo(
        sum(b.values, (value, m) => value * a.values[m + at - reach]),
        4,
      );
    });
  }
});

test('the fitted filter recovers what drove an autoregression', () => {
  const shocks = noise(3000, 3);
  const values = shocks.slice();
  for (let i = 3; i < values.length; i++)
    values[i] += 1.2 * values[i - 1] - 0.7 * values[i - 2] + 0.3 * values[i - 3];
  const surprises = surprisesOf(values, 1, fitFilter(values, 1));
  expect(sum(surprises, (value, i) => (value - shocks[i]) ** 2) / values.length).toBeLessThan(0.01);
});

test('the normal tail matches its table, both ways', () => {
  for (const [deviations, chance] of [
    [1.96, 0.05],
    [3.2905, 1e-3],
    [6.1094, 1e-9],
  ]) {
    expect(Math.exp(logTail(deviations)) / chance).toBeCloseTo(1, 1);
    expect(deviationsAt(Math.log(chance))).toBeCloseTo(deviations, 2);
  }
});

describe('association', () => {
  test('is about n r² for normal values', () => {
    const x = noise(5000, 4);
    const y = noise(5000, 5).map((value, i) => value + 0.2 * x[i]);
    const expected = sum(x, (value, i) => value * y[i]) ** 2 / sum(y, (value) => value ** 2);
    expect(associationOf(x, y, Infinity) / expected).toBeGreaterThan(0.85);
    expect(associationOf(x, y, Infinity) / expected).toBeLessThan(1.1);
  });

  test('is the G statistic of the two-by-two table for rare events', () => {
    const events = (first) =>
      Float64Array.from(range(1000), (i) => (i >= first && i < first + 10 ? 10 : 0));
    const cells = [
      [3, 0.1],
      [7, 9.9],
      [7, 9.9],
      [983, 980.1],
    ];
    const g = 2 * sum(cells, ([seen, expected]) => seen * Math.log(seen / expected));
    expect(associationOf(events(0), events(7), Infinity) / g).toBeCloseTo(1, 1);
  });
});

test('tells glitches, codes and stuck stretches from a real peak', () => {
  const values = noise(1000, 6).map((value, i) => value + 30 * Math.exp(-(((i - 800) / 5) ** 2)));
  values.fill(-999, 100, 103).fill(values[299], 300, 340)[500] = 25;
  expect(findBadReadings(values)).toEqual({
    glitches: [500],
    codes: [{ value: -999, rows: [100, 101, 102] }],
    stuck: [{ from: 300, to: 339 }],
  });
});

test('the main cycle is found under drift, and none in a random walk', () => {
  const walk = randomWalk(3000, 7);
  const cyclic = walk.map((value, i) => value / 10 + (i % 96 < 30 ? 8 : 0));
  expect(finish(mainCycle(pointsOf(cyclic)))?.period).toBe(96);
  expect(finish(mainCycle(pointsOf(walk)))).toBeUndefined();
});

test('a long comparison pauses with rising progress, and leaves its inputs alone', () => {
  const walk = randomWalk(60_050, 8);
  const series = [walk.slice(0, -50), walk.slice(50)];
  const [a, b] = series.map(
    (values) => new Subject(pointsOf(values), { leavesOutBadReadings: true, removesCycles: true }),
  );
  const work = compareSubjects(a, b, { maxLag: Infinity, pairs: 1, isMultiscale: true });
  const marks = [0];
  let step = work.next();
  for (; !step.done; step = work.next()) marks.push(step.value);
  expect(step.value.link.lag).toBeCloseTo(50, 1);
  expect(marks.length).toBeGreaterThan(10);
  expect(marks.filter((mark, at) => mark < marks[at - 1] - 1e-12 || mark > 1)).toEqual([]);
  expect(series[1].every((value, i) => value === walk[i + 50])).toBe(true);
});
