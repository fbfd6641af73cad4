import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { randomWalk } from '../../base/random';
import { finish } from '../../base/work';
import { laggedPairs } from './lagged-pairs';
import { sine, withMissing } from '../kernel-testing/seeded-series';
import { textbookCorrelation } from '../kernel-testing/textbook-correlation';

function peaksOf(columns, maxLag, spectraBytes?) {
  const peaks = [];
  const onPair = (first, second, peak) => peaks.push({ first, second, ...peak });
  finish(laggedPairs(columns, maxLag, onPair, spectraBytes));
  return peaks.sort((a, b) => a.first - b.first || a.second - b.second);
}

function textbookPeaks(columns, maxLag) {
  const peaks = [];
  for (let first = 0; first < columns.length; first++) {
    for (let second = first + 1; second < columns.length; second++) {
      const { at } = textbookCorrelation(columns[first], columns[second], true);
      const curve = Array.from({ length: 2 * maxLag + 1 }, (_, index) => at(index - maxLag));
      const [high, low] = [Math.max(...curve), Math.min(...curve)];
      const value = high >= 0.9 * Math.abs(low) ? high : low;
      const lag = curve.indexOf(value) - maxLag;
      peaks.push({ first, second, lag, value: expect.closeTo(value, 12) });
    }
  }
  return peaks;
}

describe('laggedPairs', () => {
  it("reports each pair's peak once, whatever memory it may use", () => {
    const cases = fc.record({
      count: fc.nat(7),
      rows: fc.integer({ min: 20, max: 300 }),
      seed: fc.nat(1e6),
      spectraBytes: fc.oneof(fc.nat(20_000), fc.constant(undefined)),
    });
    const property = fc.property(cases, ({ count, rows, seed, spectraBytes }) => {
      const columns = Array.from({ length: count }, (_, column) =>
        withMissing(randomWalk(rows, seed + column), 0.1, seed - column),
      );
      const maxLag = seed % rows;
      expect(peaksOf(columns, maxLag, spectraBytes)).toEqual(textbookPeaks(columns, maxLag));
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });

  it('reports a sine delayed by 30 rows as 30, not as an inverse -20', () => {
    const [peak] = peaksOf([sine(1000, 100, 30), sine(1000, 100, 0)], 250);
    expect(peak.lag).toBe(30);
    expect(peak.value).toBeGreaterThan(0.9);
  });

  it('finds an inverse peak at a far lag', () => {
    const noise = randomWalk(200_000, 1).map((value) => value % 0.01);
    const [peak] = peaksOf([noise.slice(70_000), noise.slice(0, 130_000).map((x) => -x)], 100_000);
    expect(peak.lag).toBe(-70_000);
    expect(peak.value).toBeLessThan(-0.4);
  });

  it('takes the lag nearest to 0 among equal peaks', () => {
    const a = Float64Array.of(0, 0, 0, 0, 0, 0, 1, -1, 0, 0, 0, 0, 0, 0);
    const b = Float64Array.of(0, 1, -1, 0, 0, 0, 0, 0, 1, -1, 0, 0, 0, 0);
    expect(peaksOf([a, b], 10)[0].lag).toBe(-2);
  });

  it('gives NaN for a constant, wholly missing, one-row or empty column', () => {
    const none = [{ first: 0, second: 1, lag: 0, value: NaN }];
    expect(peaksOf([randomWalk(9, 1), new Float64Array(9).fill(0.1)], 3)).toEqual(none);
    expect(peaksOf([new Float64Array(9).fill(NaN), randomWalk(9, 1)], 3)).toEqual(none);
    expect(peaksOf([Float64Array.of(1), Float64Array.of(2)], 0)).toEqual(none);
    expect(peaksOf([new Float64Array(), new Float64Array()], 0)).toEqual(none);
  });
});
