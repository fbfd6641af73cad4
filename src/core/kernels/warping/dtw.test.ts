import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { randomWalk } from '../../base/random';
import { finish } from '../../base/work';
import { dtwCells, dtwDistance } from './dtw';
import { dtwPath, type WarpingPath } from './dtw-path';
import { textbookDtw } from '../kernel-testing/textbook-warping';
import { anySeries, floats, interleave } from '../kernel-testing/warping-inputs';

function problems(minLength: number, maxLength: number) {
  const series = anySeries(minLength, maxLength);
  const slack = fc.oneof(fc.nat(20), fc.nat(maxLength), fc.constant(Infinity));
  return fc.tuple(series, series, slack, fc.boolean()).map(([first, second, extra, equal]) => {
    const length = equal ? Math.min(first.length, second.length) : Infinity;
    const [a, b] = [first.slice(0, length), second.slice(0, length)];
    return { a, b, band: Math.abs(a.length - b.length) + extra };
  });
}

/** The sum along a path, or NaN if it is no warping path within the band. */
function pathCost(path: WarpingPath, a: Float64Array, b: Float64Array, band: number): number {
  let [i, j, sum] = [-1, -1, 0];
  for (let pair = 0; pair < path.a.length; pair++) {
    const [down, across] = [path.a[pair] - i, path.b[pair] - j];
    [i, j] = [path.a[pair], path.b[pair]];
    const isStep = Math.min(down, across) >= 0 && Math.max(down, across) === 1;
    if (!isStep || Math.abs(i - j) > band) return NaN;
    sum += Math.abs(a[i] - b[j]);
  }
  return i === a.length - 1 && j === b.length - 1 ? sum : NaN;
}

function expectBestPath({ a, b, band }: { a: Float64Array; b: Float64Array; band: number }) {
  const expected = textbookDtw(a, b, band);
  const path = finish(dtwPath(a, b, band));
  expect(finish(dtwDistance(a, b, band))).toBe(expected);
  expect(path.distance).toBe(expected);
  expect(pathCost(path, a, b, band)).toBe(expected);
}

describe('dtwDistance', () => {
  test('a band limits how far points may shift', () => {
    expect(finish(dtwDistance(floats(0, 1, 0, 0), floats(0, 0, 1, 0), 0))).toBe(2);
    expect(finish(dtwDistance(floats(0, 1, 0, 0), floats(0, 0, 1, 0), 1))).toBe(0);
  });

  test('lengths may differ', () => {
    expect(finish(dtwDistance(floats(1, 2, 3), floats(1, 2, 2, 3), Infinity))).toBe(0);
  });

  test('equals the textbook bit for bit, and is 0 for an empty series', () => {
    const property = fc.property(problems(0, 70), ({ a, b, band }) => {
      expect(finish(dtwDistance(a, b, band))).toBe(textbookDtw(a, b, band));
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  test('jobs can take turns, also after one was abandoned, and their progress rises', () => {
    const [a, b, c] = [1, 2, 3].map((seed) => randomWalk(4001, seed));
    const abandoned = dtwDistance(b, c, Infinity);
    abandoned.next();
    abandoned.return(0);
    const runs = interleave([dtwDistance(a, b, Infinity), dtwDistance(a, c, 3000)]);
    expect(runs.map((run) => run.result)).toEqual([textbookDtw(a, b), textbookDtw(a, c, 3000)]);
    for (const { progress } of runs) {
      expect(progress.length).toBeGreaterThan(1);
      expect([0, ...progress, 1]).toEqual([0, ...progress, 1].sort((x, y) => x - y));
    }
  });
});

test('dtwCells counts the pairs within the band', () => {
  const band = fc.oneof(fc.nat(35), fc.constant(Infinity));
  const property = fc.property(fc.nat(30), fc.nat(30), band, (rows, columns, radius) => {
    let count = 0;
    for (let i = 0; i < rows; i++) {
      for (let j = 0; j < columns; j++) if (Math.abs(i - j) <= radius) count++;
    }
    expect(dtwCells(rows, columns, radius)).toBe(count);
  });
  fc.assert(property, { seed: 2, numRuns: 300 });
});

describe('dtwPath', () => {
  test('is empty for an empty series', () => {
    const empty = new Int32Array();
    expect(finish(dtwPath(floats(), floats(1), 1))).toEqual({ distance: 0, a: empty, b: empty });
  });

  test('keeps to the diagonal where all paths tie', () => {
    const flat = new Float64Array(1000);
    const diagonal = Int32Array.from(flat.keys());
    expect(finish(dtwPath(flat, flat, Infinity))).toEqual({
      distance: 0,
      a: diagonal,
      b: diagonal,
    });
  });

  test('is a best path of short series', () => {
    fc.assert(fc.property(problems(1, 70), expectBestPath), { seed: 3, numRuns: 1000 });
  });

  test('is a best path of series that need checkpoints', () => {
    fc.assert(fc.property(problems(300, 1500), expectBestPath), { seed: 4, numRuns: 80 });
  });

  test.each([
    [60_000, 60_000, 0],
    [140_003, 140_000, 10],
    [30_000, 30_000, 61],
    [20_000, 20_100, 500],
    [3, 100_001, Infinity],
  ])('is a best path of %d by %d points with a band of %d', (lengthA, lengthB, band) => {
    expectBestPath({ a: randomWalk(lengthA, 5), b: randomWalk(lengthB, 6), band });
  });

  test('follows a path that runs along the edges of the matrix', () => {
    const early = Float64Array.from({ length: 6000 }, (_, i) => Math.min(i, 3));
    const late = Float64Array.from({ length: 6000 }, (_, i) => Math.max(i - 5996, 0));
    expectBestPath({ a: early, b: late, band: Infinity });
    expectBestPath({ a: late, b: early, band: Infinity });
  });

  test('is still a path when the distance overflows', () => {
    expectBestPath({ a: floats(1e308, 1e308, 1e308), b: floats(-1e308, -1e308), band: 1 });
  });
});
