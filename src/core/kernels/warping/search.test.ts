import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { randomWalk } from '../../base/random';
import { finish } from '../../base/work';
import { disjointMatches } from './disjoint-search';
import type { Span } from './match';
import { bestMatches, endDistances } from './search';
import {
  allStretches,
  rankedCandidates,
  takeDisjoint,
  textbookDtw,
  textbookEndDistances,
} from '../kernel-testing/textbook-warping';
import {
  anySeries,
  floats,
  interleave,
  walkSeries,
  withExclusion,
} from '../kernel-testing/warping-inputs';

const batchSize = 65_535;

function search(
  select: typeof bestMatches,
  target: Float64Array,
  pattern: Float64Array,
  k: number,
  excluded?: Span,
) {
  const distances = finish(endDistances(target, pattern, { batchSize, excluded }));
  const before = Buffer.from(distances.slice().buffer);
  const matches = finish(select(target, pattern, distances, { k, excluded }));
  expect(before.equals(Buffer.from(distances.buffer))).toBe(true);
  return matches;
}

/** On a binary grid sums are exact, so it is never rounding that makes or breaks a tie. */
const onGrid = (series: Float64Array) => series.map((value) => Math.round(value * 1024) / 1024);
const targets = withExclusion(anySeries(0, 90).map(onGrid));
const patterns = fc.oneof(anySeries(1, 4), anySeries(1, 20)).map(onGrid);
const inTenths = (series: Float64Array) => series.map((value) => Math.round(2 * value) / 10);
const decimalInputs = [walkSeries(20, 120).map(inTenths), walkSeries(3, 30).map(inTenths)] as const;
const counts = fc.oneof(fc.integer({ min: 1, max: 6 }), fc.constant(1000));

describe('endDistances', () => {
  test('is the least distance of the stretches that end at each point, at any batchSize', () => {
    const sizes = fc.constantFrom(1, 7, 16, batchSize);
    const property = fc.property(
      targets,
      patterns,
      sizes,
      ({ target, excluded }, pattern, size) => {
        const expected = new Float64Array(target.length).fill(NaN);
        for (const match of rankedCandidates(allStretches(target, pattern, excluded))) {
          expected[match.end] = match.distance;
        }
        expect(finish(endDistances(target, pattern, { batchSize: size, excluded }))).toEqual(
          expected,
        );
      },
    );
    fc.assert(property, { seed: 1, numRuns: 400 });
  });

  test('long jobs can take turns, and a huge pattern pauses within a row', () => {
    const problems = [
      [randomWalk(40_001, 1), randomWalk(300, 2)],
      [randomWalk(7, 3), randomWalk(1_200_000, 4)],
    ];
    const runs = interleave(problems.map(([a, b]) => endDistances(a, b, { batchSize })));
    for (const [index, [target, pattern]] of problems.entries()) {
      expect(runs[index].result).toEqual(textbookEndDistances(target, pattern));
      expect(runs[index].progress.length).toBeGreaterThan(1);
    }
  });

  test('an empty pattern matches nothing', () => {
    expect(finish(endDistances(floats(1, 2), floats(), { batchSize }))).toEqual(floats(NaN, NaN));
    expect(search(bestMatches, floats(1, 2), floats(), 1)).toEqual([]);
  });
});

describe('bestMatches', () => {
  test('equals brute force, with its order and its ties', () => {
    const property = fc.property(targets, patterns, counts, ({ target, excluded }, pattern, k) => {
      const expected = rankedCandidates(allStretches(target, pattern, excluded)).slice(0, k);
      expect(search(bestMatches, target, pattern, k, excluded)).toEqual(expected);
    });
    fc.assert(property, { seed: 2, numRuns: 1000 });
  });

  test('gives each stretch its own distance where decimals tie but for rounding', () => {
    const property = fc.property(...decimalInputs, counts, (target, pattern, k) => {
      const matches = search(bestMatches, target, pattern, k);
      const measured = matches.map((m) =>
        textbookDtw(target.subarray(m.start, m.end + 1), pattern),
      );
      expect(measured).toEqual([...textbookEndDistances(target, pattern).sort().slice(0, k)]);
      expect(matches.map(({ distance }) => distance)).toEqual(measured);
    });
    fc.assert(property, { seed: 5, numRuns: 200 });
  });

  test('gives every point of a constant target as a match of its own, in order', () => {
    const matches = search(bestMatches, new Float64Array(100_000), floats(1, 2), Infinity);
    expect(matches).toHaveLength(100_000);
    expect(matches.every((m, i) => m.start === i && m.end === i && m.distance === 3)).toBe(true);
  });

  test('finds a start that lies many batches before the end', () => {
    const target = new Float64Array(100_000).fill(5);
    target[10] = 0;
    target[99_000] = 9;
    expect(search(bestMatches, target, floats(0, 5, 9), 2)).toEqual([
      { start: 10, end: 99_000, distance: 0 },
      { start: 10, end: 11, distance: 4 },
    ]);
  });

  test('finds the starts for a huge pattern', () => {
    const [target, pattern] = [randomWalk(11, 1), randomWalk(300_000, 2)];
    for (const { start, end, distance } of search(bestMatches, target, pattern, 3)) {
      expect(textbookDtw(target.subarray(start, end + 1), pattern)).toBe(distance);
    }
  });
});

describe('disjointMatches', () => {
  test('finds both occurrences of a peak', () => {
    expect(search(disjointMatches, floats(0, 0, 5, 0, 0, 9, 0, 5, 0), floats(0, 5, 0), 2)).toEqual([
      { start: 1, end: 3, distance: 0 },
      { start: 6, end: 8, distance: 0 },
    ]);
  });

  test('equals brute force over all stretches, with its ties', () => {
    const property = fc.property(targets, patterns, counts, ({ target, excluded }, pattern, k) => {
      const expected = takeDisjoint(allStretches(target, pattern, excluded), k);
      expect(search(disjointMatches, target, pattern, k, excluded)).toEqual(expected);
    });
    fc.assert(property, { seed: 3, numRuns: 1000 });
  });

  test('takes a best free stretch each time where decimals tie but for rounding', () => {
    const property = fc.property(...decimalInputs, (target, pattern) => {
      let free = allStretches(target, pattern);
      for (const match of search(disjointMatches, target, pattern, Infinity)) {
        expect(free.some(({ distance }) => distance < match.distance)).toBe(false);
        expect(free.find((s) => s.start === match.start && s.end === match.end)).toEqual(match);
        free = free.filter(({ start, end }) => end < match.start || start > match.end);
      }
      expect(free).toEqual([]);
    });
    fc.assert(property, { seed: 4, numRuns: 200 });
  });

  test('a distance that was left too low wins nothing', () => {
    const [target, pattern] = [onGrid(randomWalk(200, 1)), onGrid(randomWalk(9, 2))];
    const distances = finish(endDistances(target, pattern, { batchSize }));
    const lowered = distances.map((distance, end) => (end % 7 === 0 ? distance / 4 : distance));
    const matches = finish(disjointMatches(target, pattern, lowered, { k: 5 }));
    expect(matches).toEqual(takeDisjoint(allStretches(target, pattern), 5));
  });

  test('measures again across a long plateau after a match', () => {
    const target = new Float64Array(3000).fill(5);
    target[0] = 0;
    target[2999] = 6;
    expect(search(disjointMatches, target, floats(0, 5), 2)).toEqual([
      { start: 0, end: 1, distance: 0 },
      { start: 2, end: 2, distance: 5 },
    ]);
  });
});
