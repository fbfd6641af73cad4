import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { randomWalk } from '../../base/random';
import { finish } from '../../base/work';
import { crossCorrelate } from './cross-correlation';
import { wholeNumbers, withMissing } from '../kernel-testing/seeded-series';
import { textbookCorrelation } from '../kernel-testing/textbook-correlation';

function curveOf(a, b, { maxLag = a.length - 1, normalize = false } = {}) {
  return finish(crossCorrelate(Float64Array.from(a), Float64Array.from(b), { maxLag, normalize }));
}

/** Checks both ends, and evenly spread lags between them. */
function expectTextbook(a, b, options) {
  const { maxLag, normalize } = options;
  const curve = curveOf(a, b, options);
  const { at, bound } = textbookCorrelation(a, b, normalize);
  expect(curve).toHaveLength(2 * maxLag + 1);
  for (let distance = maxLag; distance >= 0; distance -= 1 + Math.floor(maxLag / 50)) {
    for (const lag of [-distance, distance]) {
      if (Number.isNaN(bound)) expect(curve[maxLag + lag]).toBeNaN();
      else expect(Math.abs(curve[maxLag + lag] - at(lag))).toBeLessThanOrEqual(1e-12 * bound);
    }
  }
}

describe('crossCorrelate', () => {
  it("gives the digits of IoTDB's manual", () => {
    const curve = curveOf([NaN, 2, 3, 4, 5], [6, 7, NaN, 9, 10]);
    expect([...curve]).toEqual([0, 4, 9.6, 13.4, 20, 15.6, 9.2, 11.8, 6]);
  });

  it('equals the definition on short series', () => {
    const value = fc.oneof(fc.integer({ min: -9, max: 9 }), fc.constantFrom(NaN, 0.1));
    const rows = fc.array(fc.tuple(value, value), { minLength: 1, maxLength: 30 });
    const property = fc.property(rows, fc.nat(), fc.boolean(), (pairs, lag, normalize) => {
      const [a, b] = [0, 1].map((side) => Float64Array.from(pairs, (pair) => pair[side]));
      expectTextbook(a, b, { maxLag: lag % pairs.length, normalize });
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it('equals the definition on long series, summed directly or by FFT', () => {
    const lengths = fc.integer({ min: 500, max: 10_000 });
    const property = fc.property(lengths, fc.nat(), fc.boolean(), (length, seed, normalize) => {
      const a = withMissing(randomWalk(length, seed), 0.1, seed);
      expectTextbook(a, randomWalk(length, seed + 1), { maxLag: seed % length, normalize });
    });
    fc.assert(property, { seed: 2, numRuns: 60 });
  });

  it.each([0, 32, 33, 1001, 149_999])('is right across slices with maxLag %i', (maxLag) => {
    const a = withMissing(randomWalk(150_000, 1), 0.01, 2);
    expectTextbook(a, randomWalk(150_000, 3), { maxLag, normalize: maxLag % 2 === 0 });
  });

  it.each([
    [2048, 2047],
    [2049, 2048],
    [4100, 1000],
  ])('is right at the limit of direct sums, with %i rows and maxLag %i', (rows, maxLag) => {
    expectTextbook(randomWalk(rows, 1), randomWalk(rows, 2), { maxLag, normalize: false });
  });

  it('is exact on short series of whole numbers', () => {
    const [a, b] = [wholeNumbers(700, 1000, 1), wholeNumbers(700, 1000, 2)];
    const { at } = textbookCorrelation(a, b, false);
    const curve = curveOf(a, b);
    expect(curve).toEqual(curve.map((_, index) => at(index - 699)));
  });

  it('is empty for no rows', () => {
    expect(curveOf([], [], { maxLag: 0 })).toHaveLength(0);
  });

  it('peaks at a negative lag when the first series leads, whatever the offset', () => {
    const curve = curveOf([100, 101, 100, 100], [100, 100, 101, 100], { normalize: true });
    expect(curve.indexOf(Math.max(...curve)) - 3).toBe(-1);
  });

  describe.each([40, 4000])('with %i rows', (length) => {
    const [a, b] = [randomWalk(length, 1), randomWalk(length, 2)];
    const times = (values, unit) => values.map((value) => value * unit);

    it.each([0.1, NaN])('normalises a series that is all %d to NaN', (level) => {
      const curve = curveOf(new Float64Array(length).fill(level), b, { normalize: true });
      expect(curve).toEqual(new Float64Array(2 * length - 1).fill(NaN));
    });

    it('counts a wholly missing series as zeros', () => {
      expect(curveOf(new Float64Array(length).fill(NaN), b).every((sum) => sum === 0)).toBe(true);
    });

    it.each([false, true])('keeps 1e9 and 1e-6 apart (normalize: %s)', (normalize) => {
      const offset = a.map((value) => value + 1e9);
      expectTextbook(offset, times(b, 1e-6), { maxLag: length - 1, normalize });
    });

    it.each([1e200, 1e-200])('normalises alike at the magnitude %d', (unit) => {
      const expected = curveOf(a, b, { normalize: true });
      const curve = curveOf(times(a, unit), times(b, unit), { normalize: true });
      curve.forEach((value, index) => expect(value).toBeCloseTo(expected[index], 12));
    });

    it('never normalises to more than 1', () => {
      for (let seed = 0; seed < 30; seed++) {
        const walk = randomWalk(length, seed);
        expect(curveOf(walk, walk, { normalize: true })[length - 1]).toBeLessThanOrEqual(1);
      }
    });
  });
});
