import { range, sum } from 'd3-array';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { finish } from '../../base/work';
import { mirrorScores } from './mirror-scores';

test('a score is the distance between a run and its reverse, point by point', () => {
  fc.assert(
    fc.property(
      fc.array(fc.integer({ min: -9, max: 9 })),
      fc.integer({ min: 1, max: 8 }),
      (values, window) => {
        const expected = range(values.length - window + 1).map((start) => {
          const run = values.slice(start, start + window);
          return sum(run.toReversed(), (value, at) => Math.abs(value - run[at]));
        });
        expect([...finish(mirrorScores(Float64Array.from(values), window))]).toEqual(expected);
      },
    ),
    { seed: 1 },
  );
});
