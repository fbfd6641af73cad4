import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { finish } from '../../base/work';
import { symmetryMap } from './symmetry-map';
import { wholeNumbers } from '../kernel-testing/seeded-series';
import { textbookNormalized, textbookSymmetry } from '../kernel-testing/textbook-symmetry';

function textbookMap(values, windows, edges) {
  const scores = [];
  const starts = [];
  for (const window of windows) {
    const all = textbookNormalized(values, window, textbookSymmetry(values, window));
    for (let column = 0; column + 1 < edges.length; column++) {
      let best = -1;
      for (let centre = edges[column]; centre < edges[column + 1]; centre++) {
        const start = centre - (window >> 1);
        if (all[start] < (all[best] ?? Infinity)) best = start;
      }
      scores.push(all[best] ?? NaN);
      starts.push(best);
    }
  }
  return { scores: Float32Array.from(scores), starts: Int32Array.from(starts) };
}

function expectTextbook(values, windows, edges) {
  const grid = { windows: Int32Array.from(windows), edges: Int32Array.from(edges) };
  expect(finish(symmetryMap(values, grid))).toEqual(textbookMap(values, windows, edges));
}

const rising = (list) => list.toSorted((a, b) => a - b);

describe('symmetryMap', () => {
  it('holds the earliest best run of each cell, for any zoom', () => {
    const cases = fc.nat(80).chain((length) =>
      fc.tuple(
        fc.nat().map((seed) => wholeNumbers(length, 3, seed)),
        fc.uniqueArray(fc.integer({ min: 1, max: 30 }), { maxLength: 6 }).map(rising),
        fc.array(fc.nat(length), { maxLength: 8 }).map(rising),
      ),
    );
    const property = fc.property(cases, (args) => expectTextbook(...args));
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it('is right when columns span tiles', () => {
    expectTextbook(wholeNumbers(5000, 4, 1), [3, 4, 9, 16, 31], [0, 7, 7, 1300, 3900, 4999, 5000]);
  });

  it('is right when some windows are longer than a tile', () => {
    expectTextbook(wholeNumbers(560, 40, 2), [3, 100, 512, 513, 550, 600], [0, 270, 290, 560]);
  });

  it('leaves the cells of a constant series empty', () => {
    const grid = { windows: Int32Array.of(3), edges: Int32Array.of(0, 5, 10) };
    const map = finish(symmetryMap(new Float64Array(10).fill(2), grid));
    expect(map).toEqual({ scores: Float32Array.of(NaN, NaN), starts: Int32Array.of(-1, -1) });
  });
});
