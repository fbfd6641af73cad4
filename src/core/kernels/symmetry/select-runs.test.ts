import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { randomWalk } from '../../base/random';
import { finish } from '../../base/work';
import { selectRuns } from './select-runs';
import { firstDifference, wholeNumbers, withMissing } from '../kernel-testing/seeded-series';

function textbookSelection(scores, { window, threshold, overlap, k }) {
  const bestFirst = [...scores.keys()]
    .filter((start) => scores[start] <= threshold)
    .sort((a, b) => scores[a] - scores[b] || a - b);
  const covered = new Uint8Array(scores.length + window);
  const taken = [];
  for (const start of bestFirst) {
    if (taken.length === k) break;
    if (!overlap && (covered[start] || covered[start + window - 1])) continue;
    if (!overlap) covered.fill(1, start, start + window);
    taken.push(start);
  }
  return Int32Array.from(taken).sort();
}

describe('selectRuns', () => {
  it('equals taking runs best first, the earlier on a tie, and never a NaN', () => {
    const score = fc.oneof(
      fc.nat(4),
      fc.double({ min: 0, max: 5 }),
      fc.double({ min: 1, max: 1 + 1e-10 }),
      fc.constantFrom(NaN, Infinity, -0),
    );
    const selection = fc.record({
      window: fc.integer({ min: 1, max: 9 }),
      threshold: fc.oneof(fc.nat(4), fc.constant(Infinity)),
      overlap: fc.boolean(),
      k: fc.oneof(fc.integer({ min: 1, max: 30 }), fc.constant(Infinity)),
    });
    const lists = fc.array(score, { maxLength: 60, size: 'max' });
    const property = fc.property(lists, selection, (list, options) => {
      const scores = Float64Array.from(list);
      expect(finish(selectRuns(scores, options))).toEqual(textbookSelection(scores, options));
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });

  const length = 140_000;
  it.each([
    ['wandering', randomWalk(length, 1).map(Math.abs)],
    ['tied and missing', withMissing(wholeNumbers(length, 5, 2), 0.3, 3)],
    ['ever falling', Float64Array.from({ length }, (_, start) => length - start)],
    ['constant', new Float64Array(length + 1).subarray(1)],
  ])('is right across slices for %s scores', (_, scores) => {
    for (const options of [
      { window: 64, threshold: Infinity, overlap: true, k: 100_000 },
      { window: 64, threshold: 3, overlap: true, k: Infinity },
      { window: 64, threshold: Infinity, overlap: false, k: 1000 },
      { window: 2, threshold: 100_000, overlap: false, k: Infinity },
    ]) {
      const starts = finish(selectRuns(scores, options));
      expect(firstDifference(starts, textbookSelection(scores, options))).toBe(-1);
    }
  });
});
