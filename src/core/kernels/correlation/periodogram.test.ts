import { sum } from 'd3-array';
import { expect, test } from 'vitest';
import { randomWalk } from '../../base/random';
import { finish } from '../../base/work';
import { periodogram } from './periodogram';

test.each([36, 64, 65, 129, 700, 4096, 8192])('the powers of %d values are the textbook’s', (n) => {
  const values = randomWalk(n, n).map((value) => value + 50);
  const taper = values.map((_, at) => Math.sin((Math.PI * (at + 0.5)) / n) ** 2);
  const level = sum(values, (value, at) => value * taper[at]) / sum(taper);
  const powers = finish(periodogram(values));
  expect(powers.length).toBeGreaterThanOrEqual(n);
  for (let bin = 1; bin < powers.length; bin += 1 + (bin >> 3)) {
    const angle = (Math.PI * bin) / powers.length;
    const [re, im] = [Math.cos, Math.sin].map((wave) =>
      sum(values, (value, at) => (value - level) * taper[at] * wave(angle * at)),
    );
    expect(powers[bin] / (re ** 2 + im ** 2)).toBeCloseTo(1, 6);
  }
});
