import fc from 'fast-check';
import { expect, test } from 'vitest';
import { randomWalk } from '../../base/random';
import { finish } from '../../base/work';
import { zNormalize } from './normalize';
import { allWindows } from '../kernel-testing/textbook-warping';
import { anySeries, disguised } from '../kernel-testing/warping-inputs';
import { Effort } from './effort';
import { COARSE_LANES, ShapeBounds } from './shape-bounds';

/** Each window's distance, with its cheap bound and its best one. */
function boundedWindows(target: Float64Array, pattern: Float64Array, band: number) {
  const windows = allWindows(target, pattern, band);
  const scores = new Float64Array(windows.length);
  const job = ShapeBounds.borrow(
    target,
    zNormalize(pattern),
    band,
    new Effort(1),
    function* (bounds) {
      if (!bounds) throw new Error('The pattern is too long for bounds.');
      yield* bounds.estimate(scores);
      const cheap = scores.slice();
      for (let first = 0; bounds.canTighten && first < scores.length; first += COARSE_LANES) {
        yield* bounds.tighten(scores, first, Math.min(COARSE_LANES, scores.length - first));
      }
      return windows.map(({ start, distance }) => ({
        distance,
        cheap: cheap[start],
        tight: scores[start],
      }));
    },
  );
  return finish(job);
}

test('no bound exceeds its distance, even at band 0, where only rounding parts them', () => {
  const inputs = [disguised(anySeries(100, 250)), disguised(anySeries(1, 100)), fc.nat(6)] as const;
  const property = fc.property(...inputs, (target, pattern, band) => {
    const windows = boundedWindows(target, pattern, Math.min(band, pattern.length - 1));
    const unsafe = windows.filter(
      ({ cheap, tight, distance }) => !(Math.max(cheap, tight) <= distance),
    );
    expect(unsafe).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 600 });
});

test('opposite spikes, the largest difference there is, do not overflow the tight bound', () => {
  const spike = (length: number, height: number) =>
    Float64Array.from({ length }, (_, point) => (point === 50 ? height : 0));
  const [{ tight, distance }] = boundedWindows(spike(100, 1), spike(100, -1), 0);
  expect(tight).toBeLessThanOrEqual(distance);
  expect(tight).toBeGreaterThan(0.95 * distance);
});

test.each([128, 1000])(
  'the bounds of a pattern of %d points are good enough to prune',
  (length) => {
    const windows = boundedWindows(randomWalk(length + 200, 1), randomWalk(length, 2), length >> 3);
    for (const { cheap, tight, distance } of windows) {
      expect(cheap).toBeGreaterThan(0);
      // Sums may saturate, but only for windows that are nothing like the pattern.
      expect(tight).toBeGreaterThan(Math.min(0.9 * distance, length / 2));
      expect(tight).toBeLessThanOrEqual(distance);
    }
  },
);
