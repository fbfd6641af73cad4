import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { randomWalk } from '../../base/random';
import { finish } from '../../base/work';
import { withSilentThreads, withThreads } from '../../pool/pool-testing/local-threads';
import { wholeNumbers } from '../kernel-testing/seeded-series';
import { shapeMatches } from './shape-search';
import { shapeDistances } from './window-warper';
import { allWindows, sharePoint, takeDisjoint } from '../kernel-testing/textbook-warping';
import {
  anySeries,
  disguised,
  floats,
  interleave,
  withExclusion,
} from '../kernel-testing/warping-inputs';

const targets = disguised(anySeries(0, 250));
const patterns = fc.oneof(anySeries(1, 5), anySeries(1, 40), anySeries(32, 70));
const bands = fc.oneof(fc.nat(5), fc.constant(Infinity));
const best = { k: 1, band: 1, overlap: true };

test('finds a shape among tiny values', () => {
  const tiny = (...values: number[]) => floats(...values).map((value) => value * 1e-6);
  expect(finish(shapeMatches(tiny(5, 1, 3, 2, 5), tiny(1, 3, 2), best))).toEqual([
    { start: 1, end: 3, distance: 0 },
  ]);
});

test('a constant pattern matches a constant window', () => {
  expect(finish(shapeMatches(floats(1, 4, 7, 7, 7), floats(2, 2, 2), best))).toEqual([
    { start: 2, end: 4, distance: 0 },
  ]);
});

test('an empty pattern matches nothing', () => {
  expect(finish(shapeMatches(floats(1, 2), floats(), best))).toEqual([]);
});

test('the matches are those of measuring every window, at any level and scale', () => {
  const k = fc.oneof(fc.integer({ min: 1, max: 6 }), fc.constant(1000));
  const settings = fc.record({ k, band: bands, overlap: fc.boolean() });
  const inputs = [withExclusion(targets), patterns, settings] as const;
  const property = fc.property(...inputs, ({ target, excluded }, pattern, options) => {
    const windows = allWindows(target, pattern, options.band)
      .filter((window) => !sharePoint(window, excluded))
      .sort((x, y) => x.distance - y.distance);
    const expected = options.overlap
      ? windows.slice(0, options.k)
      : takeDisjoint(windows, options.k);
    expect(finish(shapeMatches(target, pattern, { ...options, excluded }))).toEqual(expected);
  });
  fc.assert(property, { seed: 1, numRuns: 800 });
});

test('shapeDistances measures any starts, in any order, bit for bit', () => {
  const picks = fc.array(fc.nat(), { maxLength: 30, size: 'max' });
  const property = fc.property(targets, patterns, bands, picks, (target, pattern, band, picked) => {
    const windows = allWindows(target, pattern, band);
    fc.pre(windows.length > 0);
    const starts = Int32Array.from(picked, (pick) => pick % windows.length);
    const expected = Float64Array.from(starts, (start) => windows[start].distance);
    expect(finish(shapeDistances(target, pattern, band, starts))).toEqual(expected);
  });
  fc.assert(property, { seed: 3, numRuns: 300 });
});

test('long jobs can take turns, and long windows are measured in slices', () => {
  const problems = [
    { target: randomWalk(20_000, 1), pattern: randomWalk(64, 2), band: 7 },
    { target: randomWalk(3020, 3), pattern: randomWalk(3000, 4), band: 300 },
    { target: randomWalk(300_009, 5), pattern: randomWalk(300_000, 6), band: 1 },
  ];
  const runs = interleave(
    problems.map(({ target, pattern, band }) =>
      shapeMatches(target, pattern, { k: 5, band, overlap: false }),
    ),
  );
  for (const [index, { target, pattern, band }] of problems.entries()) {
    expect(runs[index].result).toEqual(takeDisjoint(allWindows(target, pattern, band), 5));
    expect(runs[index].progress.length).toBeGreaterThan(0);
  }
});

const noise = (length: number, seed: number) => wholeNumbers(length, 1000, seed);
const noisyWave = (length: number, seed: number) =>
  noise(length, seed).map((value, at) => value + 3000 * Math.sin(at / 23));
const SIGNALS = { randomWalk, noise, noisyWave };

test.each(Object.entries(SIGNALS))('%s: every grain together finds the best', (_, signal) => {
  for (const length of [100, 131, 530]) {
    const [target, pattern] = [signal(3000, length), signal(length, 1)];
    const starts = Int32Array.from({ length: target.length - length + 1 }, (_, start) => start);
    const distances = finish(shapeDistances(target, pattern, 12, starts));
    const windows = [...distances].map((distance, start) => ({
      start,
      end: start + length - 1,
      distance,
    }));
    const found = finish(shapeMatches(target, pattern, { k: 8, band: 12, overlap: false }));
    expect(found).toEqual(takeDisjoint(windows, 8));
  }
});

test.each(Object.entries(SIGNALS))(
  '%s: threads change nothing, and progress rises',
  async (_, signal) => {
    const search = () =>
      shapeMatches(signal(16_000, 1), signal(2000, 2), { k: 5, band: 200, overlap: false });
    const [{ result, progress }] = interleave([search()]);
    const shared = await withThreads(search(), 3);
    expect(shared.result).toEqual(result);
    expect(shared.delivered).toBeGreaterThan(0);
    expect(progress).toEqual(progress.toSorted((a, b) => a - b));
    expect(progress[0]).toBeLessThan(0.1);
    expect(progress.at(-1)).toBeGreaterThan(0.5);
  },
);

test.each([16, 128, 600])(
  'threads change nothing for %d points, with shared memory and without',
  async (length) => {
    const search = () =>
      shapeMatches(noise(60_000, 1), noise(length, 2), { k: 5, band: length >> 2, overlap: false });
    const withMemory = await withThreads(search(), 3);
    vi.stubGlobal('SharedArrayBuffer', undefined);
    const without = await withThreads(search(), 3).finally(() => vi.unstubAllGlobals());
    expect(withMemory.result).toEqual(finish(search()));
    expect(without.result).toEqual(withMemory.result);
    expect(Math.min(withMemory.delivered, without.delivered)).toBeGreaterThan(0);
  },
);

test.each([true, false])(
  'a round that comes back late still counts, with overlap %s',
  (overlap) => {
    for (let seed = 1; seed <= 5; seed++) {
      const search = () =>
        shapeMatches(randomWalk(100_000, seed), randomWalk(64, 9), { k: 20, band: 6, overlap });
      expect(withSilentThreads(search(), 3)).toEqual(finish(search()));
    }
  },
);
