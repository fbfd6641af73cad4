import { cumsum } from 'd3-array';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { randomWalk } from '../../base/random';
import { finish } from '../../base/work';
import { dtwPath } from '../../kernels/warping/dtw-path';
import { reduceToPixels } from '../../series/reduce';
import { buildUpPicture } from './build-up';

test('the distance so far is drawn as if it were summed at every row', () => {
  const steps = fc.array(fc.constantFrom(1, 1, 1, 2, 90), {
    minLength: 1,
    maxLength: 400,
    size: 'max',
  });
  const view = fc.record({ from: fc.nat(3000), width: fc.nat(9000), pixels: fc.nat(60) });
  const property = fc.property(steps, fc.nat(300), view, (gaps, length, shown) => {
    const a = { times: cumsum(gaps), values: randomWalk(gaps.length, 1) };
    const b = { times: new Float64Array(length + 1), values: randomWalk(length + 1, 2) };
    const path = finish(dtwPath(a.values, b.values, Infinity));
    const values = new Float64Array(gaps.length);
    let sum = 0;
    path.a.forEach((row, step) => {
      values[row] = sum += Math.abs(a.values[row] - b.values[path.b[step]]);
    });
    const from = shown.from - 0.5;
    const viewport = { from, to: from + shown.width + 1, pixels: shown.pixels + 1 };
    expect(buildUpPicture({ a, b, path })(viewport)).toEqual(
      reduceToPixels({ times: a.times, values }, viewport, Infinity),
    );
  });
  fc.assert(property, { seed: 1 });
});
