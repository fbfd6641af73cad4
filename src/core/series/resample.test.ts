import fc from 'fast-check';
import { expect, test } from 'vitest';
import { finish } from '../base/work';
import { spanOf } from './interval';
import { gridEdges, resample } from './resample';
import { spacingOf } from './spacing';
import { isoWriter, parseTime } from './time-text';
import { DAY, HOUR } from './zone';

const NUMBERS = { kind: 'row' };

function onGrid(times, values, step, fill = 'linear') {
  const points = { times: Float64Array.from(times), values: Float64Array.from(values) };
  return [...finish(resample(points, gridEdges(NUMBERS, step, spanOf(points.times)), fill))];
}

function clockEdges(zone, step, from, to) {
  const axis = { kind: 'clock', zone };
  const span = { from: parseTime(axis, from), to: parseTime(axis, to) };
  return Array.from(gridEdges(axis, step, span), isoWriter(axis));
}

test('a grid point is the mean of the points in [t, t + step)', () => {
  expect(onGrid([0, 1, 2, 3, 4], [1, 3, 5, 7, 9], 2)).toEqual([2, 6, 9]);
});

test('an empty point is interpolated, but not across more than five median steps', () => {
  expect(onGrid([0, 1, 2, 7], [0, 0, 0, 5], 1)).toEqual([0, 0, 0, 1, 2, 3, 4, 5]);
  expect(onGrid([0, 1, 2, 8], [0, 0, 0, 6], 1)).toEqual([0, 0, 0, NaN, NaN, NaN, NaN, NaN, 6]);
});

test('fill previous holds the last value, however old', () => {
  expect(onGrid([0, 1, 2, 9], [0, 0, 1, 0], 1, 'previous')).toEqual([0, 0, 1, 1, 1, 1, 1, 1, 1, 0]);
});

test('a decimal step keeps each point in its own cell', () => {
  expect(onGrid([0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7], [1, 2, 3, 4, 5, 6, 7], 0.1)).toEqual([
    1, 2, 3, 4, 5, 6, 7,
  ]);
  expect([...gridEdges(NUMBERS, 0.1, { from: 0.1, to: 0.3 })]).toEqual([0.1, 0.2, 0.3, 0.4]);
});

test('a constant series stays exactly constant', () => {
  expect(onGrid([0, 1, 2, 3], [0.1, 0.1, 0.1, 0.1], 3)).toEqual([0.1, 0.1]);
});

test('the grid lies at whole steps in the table’s zone', () => {
  expect(clockEdges('+05:30', HOUR, '2024-03-01 10:20', '2024-03-01 10:40')).toEqual([
    '2024-03-01T10:00:00.000+05:30',
    '2024-03-01T11:00:00.000+05:30',
  ]);
});

test('days begin at midnight on both sides of a change to daylight saving', () => {
  expect(clockEdges('Europe/Paris', DAY, '2024-03-31 01:00', '2024-03-31 12:00')).toEqual([
    '2024-03-31T00:00:00.000+01:00',
    '2024-04-01T00:00:00.000+02:00',
  ]);
});

test('a step that makes too many points is refused', () => {
  expect(() => gridEdges(NUMBERS, 1, { from: 0, to: 50_000_000 })).toThrow(/limit.*longer step/);
});

test('agrees with a plain reading of the rule', () => {
  const point = fc.tuple(fc.integer({ min: -60, max: 60 }), fc.integer({ min: -9, max: 9 }));
  fc.assert(
    fc.property(
      fc.array(point, { minLength: 1 }),
      fc.integer({ min: 1, max: 9 }),
      (unsorted, step) => {
        const points = unsorted.toSorted((a, b) => a[0] - b[0]);
        const times = points.map(([time]) => time);
        const median = spacingOf(Float64Array.from(times)).step;
        const actual = onGrid(
          times,
          points.map(([, value]) => value),
          step,
        );
        actual.forEach((value, cell) => {
          const start = (Math.floor(times[0] / step) + cell) * step;
          const inside = points.filter(([time]) => time >= start && time < start + step);
          if (inside.length > 0) {
            expect(value).toBeCloseTo(
              inside.reduce((sum, [, each]) => sum + each, 0) / inside.length,
            );
            return;
          }
          const [t0, v0] = points.findLast(([time]) => time < start);
          const [t1, v1] = points.find(([time]) => time > start);
          if (t1 - t0 > 5 * median) expect(value).toBeNaN();
          else expect(value).toBeCloseTo(v0 + ((v1 - v0) * (start - t0)) / (t1 - t0));
        });
      },
    ),
    { seed: 2 },
  );
});
