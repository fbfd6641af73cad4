import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { randomWalk } from '../../base/random';
import { finish } from '../../base/work';
import { moments } from './moments';
import { wholeNumbers, withMissing } from '../kernel-testing/seeded-series';

const of = (a, b) => finish(moments(Float64Array.from(a), Float64Array.from(b)));

/** Exact for whole numbers, up to the last division. */
function textbook(a, b) {
  const rows = [...a.keys()].filter((row) => !Number.isNaN(a[row] + b[row]));
  const n = BigInt(rows.length);
  const sum = (term) => rows.reduce((total, row) => total + BigInt(term(row)), 0n);
  const total = (x) => sum((row) => x[row]);
  const cov = (x, y) =>
    Number(n * sum((row) => x[row] * y[row]) - total(x) * total(y)) / Number(n * n);
  return {
    count: rows.length,
    meanA: Number(total(a)) / rows.length,
    meanB: Number(total(b)) / rows.length,
    varianceA: cov(a, a),
    varianceB: cov(b, b),
    covariance: cov(a, b),
    correlation: cov(a, b) / Math.sqrt(cov(a, a) * cov(b, b)),
  };
}

function expectTextbook(a, b) {
  const actual = of(a, b);
  for (const [name, value] of Object.entries(textbook(a, b))) {
    if (Number.isNaN(value)) expect(actual[name], name).toBeNaN();
    else expect(actual[name], name).toBeCloseTo(value, 10);
  }
}

describe('moments', () => {
  it('equals exact arithmetic over the rows where both are present', () => {
    const value = fc.oneof(fc.integer({ min: -20, max: 20 }), fc.constantFrom(NaN, 3));
    const property = fc.property(fc.array(fc.tuple(value, value), { maxLength: 30 }), (rows) =>
      expectTextbook(
        rows.map(([a]) => a),
        rows.map(([, b]) => b),
      ),
    );
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it('is right across slices', () => {
    expectTextbook(withMissing(wholeNumbers(140_001, 20, 1), 0.1, 2), wholeNumbers(140_001, 9, 3));
  });

  it('gives NaN when no row has both values', () => {
    const nothing = { count: 0, meanA: NaN, varianceB: NaN, covariance: NaN, correlation: NaN };
    expect(of([], [])).toMatchObject(nothing);
    expect(of([1, NaN], [NaN, 2])).toMatchObject(nothing);
  });

  it('loses nothing to a large offset', () => {
    const values = [1e9 + 1, 1e9 + 2, 1e9 + 3];
    expect(of(values, values)).toMatchObject({ covariance: 2 / 3, correlation: 1 });
  });

  it('gives a constant series no variance and no correlation', () => {
    const anyFloat = fc.double({ noNaN: true, noDefaultInfinity: true });
    const property = fc.property(anyFloat, fc.integer({ min: 1, max: 50 }), (level, length) => {
      const result = of(Array(length).fill(level), randomWalk(length, 1));
      expect(result).toMatchObject({ meanA: level + 0, varianceA: 0, correlation: NaN });
      expect(Math.abs(result.covariance)).toBe(0);
    });
    fc.assert(property, { seed: 2, examples: [[0.1, 3]] });
  });

  it.each([
    [1e200, 1e200],
    [1e-200, 1e-200],
    [1e200, 1e-200],
    [3e307, 5e-324],
  ])('finds the same correlation at the magnitudes %d and %d', (unitA, unitB) => {
    const a = [1, 2, 4, 5].map((value) => value * unitA);
    const b = [2, 1, 5, 4].map((value) => value * unitB);
    expect(of(a, b).correlation).toBeCloseTo(0.8, 14);
  });

  it('keeps the correlation of a straight line within [-1, 1]', () => {
    for (let seed = 0; seed < 200; seed++) {
      const a = randomWalk(20, seed);
      const b = a.map((value) => value * (seed - 99.7));
      const magnitude = Math.abs(of(a, b).correlation);
      expect(magnitude).toBeLessThanOrEqual(1);
      expect(magnitude).toBeCloseTo(1, 14);
    }
  });

  it('correlates a series with itself at exactly 1', () => {
    for (let seed = 0; seed < 50; seed++) {
      expect(of(randomWalk(20, seed), randomWalk(20, seed)).correlation).toBe(1);
    }
  });

  it("gives the digits of IoTDB's manual", () => {
    const a = [100, 102, 104, 126, 108, 112, 114, 116, 118, 100, 124, 126];
    const b = [101, 101, 102, 102, 103, 104, 104, 105, 105, 106, 108, 108];
    expect(of(a, b)).toMatchObject({
      covariance: 12.291666666666666,
      correlation: 0.5630881927754872,
    });
  });
});
