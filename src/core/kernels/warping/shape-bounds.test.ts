import fc from 'fast-check';
import { expect, test } from 'vitest';
import { randomWalk } from '../../base/random';
import { finish } from '../../base/work';
import { allWindows } from '../kernel-testing/textbook-warping';
import { anySeries, disguised, floats } from '../kernel-testing/warping-inputs';
import type { Grain } from './grains';
import { zNormalize } from './normalize';
import { shapeBounds } from './shape-bounds';

const SINGLE = { size: 1, segment: 1, part: 1 };

/** Each window's distance and its bound, for one group in every `stride`. */
function boundedWindows(
  target: Float64Array,
  pattern: Float64Array,
  band: number,
  grain: Grain,
  stride = 1,
) {
  const windows = allWindows(target, pattern, band);
  const step = stride * grain.size;
  const starts = Int32Array.from(
    { length: Math.ceil(windows.length / step) },
    (_, at) => at * step,
  );
  const bounds = finish(shapeBounds(target, zNormalize(pattern), band, starts, grain));
  return [...starts].flatMap((first, group) =>
    windows.slice(first, first + grain.size).map(({ distance }, offset) => ({
      distance,
      bound: bounds[Math.floor((group * grain.size + offset) / grain.part)],
    })),
  );
}

const grains = fc
  .record({
    parts: fc.integer({ min: 1, max: 4 }),
    part: fc.integer({ min: 1, max: 4 }),
    segment: fc.constantFrom(1, 1, 2, 3, 4, 8),
  })
  .map(({ parts, part, segment }) => ({ size: parts * part, part, segment }));

/** Steps of one length, so that segments lose nothing and a bound comes close to its distance. */
const staircases = (minLength: number, maxLength: number) =>
  fc
    .tuple(anySeries(minLength, maxLength), fc.constantFrom(1, 1, 2, 4, 8), fc.nat(7))
    .map(([values, run, shift]) =>
      values.map((_, at) => values[Math.floor((at + shift) / run)] ?? 0),
    );

test('no bound exceeds its distance, at any grain, level and scale', () => {
  const inputs = [
    disguised(staircases(100, 250)),
    disguised(staircases(1, 100)),
    fc.nat(9),
    grains,
    fc.constantFrom(1, 1, 7),
  ] as const;
  const property = fc.property(...inputs, (target, pattern, band, grain, stride) => {
    fc.pre(Math.max(grain.size, grain.segment) <= pattern.length);
    const windows = boundedWindows(
      target,
      pattern,
      Math.min(band, pattern.length - 1),
      grain,
      stride,
    );
    expect(windows.filter(({ bound, distance }) => !(bound <= distance))).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 800 });
});

/** Two levels in turn. */
const switching = (runs: number[]) => runs.flatMap((run, at) => Array<number>(run).fill(at % 2));

test('no bound exceeds the distance of a warped copy, wherever it lies in its group', () => {
  const runs = fc.array(fc.constantFrom(1, 2, 8, 9, 16), { minLength: 3, maxLength: 5 });
  const property = fc.property(
    runs,
    fc.nat(15),
    fc.nat(20),
    grains,
    (lengths, lead, band, grain) => {
      // Swapping two runs of one level keeps the mean and the scale.
      const last = lengths.length - 1;
      const pattern = floats(
        ...switching(lengths.with(last, lengths[last - 2]).with(last - 2, lengths[last])),
      );
      fc.pre(Math.max(grain.size, grain.segment, band + 1) <= pattern.length);
      const target = floats(...switching([lead]), ...switching(lengths));
      const windows = boundedWindows(target, pattern, band, grain);
      expect(windows.filter(({ bound, distance }) => !(bound <= distance))).toEqual([]);
    },
  );
  fc.assert(property, { seed: 2, numRuns: 1500 });
});

test('opposite spikes, the largest difference there is, do not overflow', () => {
  const spike = (length: number, height: number) =>
    Float64Array.from({ length }, (_, point) => (point === 50 ? height : 0));
  const [{ bound, distance }] = boundedWindows(spike(100, 1), spike(100, -1), 0, SINGLE);
  expect(bound).toBeLessThanOrEqual(distance);
  expect(bound).toBeGreaterThan(0.95 * distance);
});

test.each([
  [128, SINGLE, 0.01],
  [1000, SINGLE, 0.01],
  [1000, { size: 16, segment: 1, part: 4 }, 0.1],
  [1000, { size: 64, segment: 4, part: 32 }, 0.35],
])('a pattern of %d points at %j loses under %f a point', (length, grain, loss) => {
  const windows = boundedWindows(
    randomWalk(length + 127, 1),
    randomWalk(length, 2),
    length >> 3,
    grain,
  );
  for (const { bound, distance } of windows) {
    // Sums may saturate, but only for windows that are nothing like the pattern.
    expect(bound).toBeGreaterThan(Math.min(distance, length / 2) - loss * length);
    expect(bound).toBeLessThanOrEqual(distance);
  }
});
