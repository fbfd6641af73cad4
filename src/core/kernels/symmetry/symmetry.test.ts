import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { randomWalk } from '../../base/random';
import { finish } from '../../base/work';
import { normalizeSymmetry, symmetryScores } from './symmetry';
import { firstDifference, wholeNumbers } from '../kernel-testing/seeded-series';
import { textbookNormalized, textbookSymmetry } from '../kernel-testing/textbook-symmetry';

const scoresOf = (values, window) => finish(symmetryScores(Float64Array.from(values), window));

function expectTextbook(values, window) {
  expect(firstDifference(scoresOf(values, window), textbookSymmetry(values, window))).toBe(-1);
}

describe('symmetryScores', () => {
  it('is the DTW distance of each run to its reverse', () => {
    const values = fc.array(fc.integer({ min: -4, max: 4 }), { maxLength: 60, size: 'max' });
    const property = fc.property(values, fc.integer({ min: 1, max: 30 }), (list, window) =>
      expectTextbook(Float64Array.from(list), window),
    );
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it('is right at every length around the edges of tiles', () => {
    for (const window of [1, 2, 5, 8]) {
      for (const edge of [1024, 2048]) {
        for (let length = edge - 10; length <= edge + 3; length++) {
          expectTextbook(wholeNumbers(length, 50, length), window);
        }
      }
    }
  });

  it.each([511, 512, 513, 514, 1025, 2049, 4500])('is right for the long window %i', (window) => {
    expectTextbook(wholeNumbers(window + 3, 50, window), window);
  });

  it('is right for a window longer than a tile, over several tiles', () => {
    const values = wholeNumbers(4000, 50, 1);
    const scores = scoresOf(values, 700);
    for (let start = 0; start < scores.length; start += 150) {
      expect(scores[start]).toBe(textbookSymmetry(values.subarray(start, start + 700), 700)[0]);
    }
  });

  it('differs from DTW by rounding alone on fractions', () => {
    const values = randomWalk(1500, 1);
    const expected = textbookSymmetry(values, 33);
    scoresOf(values, 33).forEach((score, start) => expect(score).toBeCloseTo(expected[start], 11));
  });

  it('has no scores for a series shorter than the window', () => {
    expect(scoresOf([], 1)).toHaveLength(0);
    expect(scoresOf([1, 2], 1e12)).toHaveLength(0);
  });

  it('scores a single point, a constant run and a palindrome 0', () => {
    expect([...scoresOf([7], 1)]).toEqual([0]);
    expect([...scoresOf([0.1, 0.1, 0.1], 2)]).toEqual([0, 0]);
    expect([...scoresOf([1, 2, 3, 2, 1], 5)]).toEqual([0]);
  });
});

describe('normalizeSymmetry', () => {
  function expectNormalized(values, window) {
    const scores = scoresOf(values, window);
    const actual = finish(normalizeSymmetry(values, window, scores));
    expect(firstDifference(actual, textbookNormalized(values, window, scores))).toBe(-1);
  }

  it('divides by window × range, and gives NaN for a constant run', () => {
    const values = fc.array(fc.integer({ min: -1, max: 2 }), { maxLength: 60, size: 'max' });
    const property = fc.property(values, fc.integer({ min: 1, max: 12 }), (list, window) =>
      expectNormalized(Float64Array.from(list), window),
    );
    fc.assert(property, { seed: 2, numRuns: 500 });
  });

  it.each([1, 7, 64, 100])('is right across slices with the window %i', (window) => {
    expectNormalized(randomWalk(40_000, window), window);
  });

  it('is right for a window longer than a slice', () => {
    const window = 20_001;
    const values = randomWalk(70_000, 1);
    const ones = new Float64Array(values.length - window + 1).fill(1);
    const actual = finish(normalizeSymmetry(values, window, ones));
    for (let start = 0; start < ones.length; start += 113) {
      const [expected] = textbookNormalized(values.subarray(start), window, Float64Array.of(1));
      expect(actual[start]).toBe(expected);
    }
  });
});
