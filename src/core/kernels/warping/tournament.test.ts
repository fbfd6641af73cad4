import fc from 'fast-check';
import { expect, test } from 'vitest';
import { finish } from '../../base/work';
import { anySeries } from '../kernel-testing/warping-inputs';
import { Effort } from './effort';
import { Tournament } from './tournament';

function earliestLeast(values: Float64Array): number | undefined {
  const left = values.filter((value) => !Number.isNaN(value));
  return left.length === 0 ? undefined : values.indexOf(Math.min(...left));
}

test('the best is the earliest of the least values, through changes and removals', () => {
  const changes = fc.array(fc.tuple(fc.nat(), fc.nat(400), fc.constantFrom(-9, 1, Infinity)));
  const property = fc.property(anySeries(1, 1500), changes, (series, list) => {
    const tournament = finish(Tournament.overCopy(series, new Effort(1)));
    const expected = series.slice();
    for (const [pick, count, value] of list) {
      const from = pick % series.length;
      const to = Math.min(series.length, from + count);
      finish(tournament.remove(from, to));
      expected.fill(NaN, from, to);
      expect(tournament.best).toBe(earliestLeast(expected));
      tournament.set(from, value);
      expected[from] = value;
      expect(tournament.best).toBe(earliestLeast(expected));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('an empty array has no best', () => {
  expect(finish(Tournament.over(new Float64Array(), new Effort(1))).best).toBeUndefined();
});
