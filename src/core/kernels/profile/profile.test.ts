import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { randomWalk, seededRandom } from '../../base/random';
import { finish } from '../../base/work';
import { firstDifference, wholeNumbers } from '../kernel-testing/seeded-series';
import { zNormalize } from '../warping/normalize';
import { matrixProfile } from './matrix-profile';
import { findMotifs } from './motifs';
import { farthestWindows } from './ranking';
import { varyingWindows } from './window-runs';

function textbookDistances({ values, window, normalize, usable }) {
  const cut = Array.from(usable, (_, start) => values.subarray(start, start + window));
  const seen = normalize ? cut.map(zNormalize) : cut;
  return (a, b) => {
    if (!usable[a] || !usable[b] || Math.abs(a - b) < window) return Infinity;
    let sum = 0;
    for (let i = 0; i < window; i++) sum += (seen[a][i] - seen[b][i]) ** 2;
    return Math.sqrt(sum);
  };
}

function textbookProfile(windows) {
  const between = textbookDistances(windows);
  return Array.from(windows.usable, (_, a) => {
    let best = { distance: Infinity, nearest: -1 };
    for (let b = 0; b < windows.usable.length; b++) {
      const distance = between(a, b);
      if (distance < best.distance) best = { distance, nearest: b };
    }
    return best;
  });
}

const KINDS = {
  walk: randomWalk,
  ties: (length, seed) => wholeNumbers(length, 3, seed),
  flats: (length, seed) => randomWalk(length, seed).map((value) => Math.round(value / 4)),
  offset: (length, seed) => randomWalk(length, seed).map((value) => value + 1e9),
  faults: (length, seed) => randomWalk(length, seed).map((x, row) => (row % 71 === 30 ? 1e15 : x)),
  jump: (length, seed) => randomWalk(length, seed).map((x, row) => (row > 50 ? x + 1e9 : x)),
};

function windowsOf({ kind, length, window, normalize, gaps, seed }) {
  const values = KINDS[kind](length, seed);
  const usable = varyingWindows(values, window);
  if (!normalize) usable.fill(1);
  const random = seededRandom(seed);
  for (let gap = 0; gap < gaps; gap++) {
    const from = Math.floor(random() * length);
    usable.fill(0, from, from + window - 1);
  }
  return { values, window, normalize, usable };
}

const cases = fc.record({
  kind: fc.constantFrom(...Object.keys(KINDS)),
  length: fc.integer({ min: 1, max: 160 }),
  window: fc.oneof(fc.integer({ min: 2, max: 25 }), fc.integer({ min: 26, max: 90 })),
  normalize: fc.boolean(),
  gaps: fc.nat(3),
  seed: fc.nat(),
});

const isNear = (a, b) => Math.abs(a - b) <= 1e-5 + 1e-9 * b;

function expectTextbookProfile(windows, blockSize?) {
  const { distances, nearest } = finish(matrixProfile(windows, blockSize));
  const between = textbookDistances(windows);
  const wrong = textbookProfile(windows).filter((best, start) =>
    best.nearest < 0
      ? nearest[start] !== -1 || !Number.isNaN(distances[start])
      : !isNear(distances[start], best.distance) ||
        !isNear(between(start, nearest[start]), best.distance),
  );
  expect(wrong).toEqual([]);
}

describe('the matrix profile', () => {
  it('is that of brute force, with gaps, flats, ties, offsets and fault codes', () => {
    const property = fc.property(cases, fc.integer({ min: 1, max: 200 }), (each, blockSize) =>
      expectTextbookProfile(windowsOf(each), blockSize),
    );
    fc.assert(property, { numRuns: 200, seed: 1 });
  });

  it.each([true, false])('is so across long runs (normalize: %s)', (normalize) => {
    const each = { kind: 'offset', length: 4300, window: 5, normalize, gaps: 0, seed: 3 };
    expectTextbookProfile(windowsOf(each), 1000);
  });

  it('names the earliest of equally near neighbours', () => {
    const each = { kind: 'ties', length: 300, window: 4, normalize: false, gaps: 4, seed: 5 };
    const { nearest } = finish(matrixProfile(windowsOf(each), 40));
    expect([...nearest]).toEqual(textbookProfile(windowsOf(each)).map((best) => best.nearest));
  });

  it('has the same bytes however the work is cut', () => {
    for (const kind of ['ties', 'flats', 'walk']) {
      const windows = windowsOf({
        kind,
        length: 3000,
        window: 9,
        normalize: true,
        gaps: 9,
        seed: 2,
      });
      const [whole, cut] = [Infinity, 100].map((size) => finish(matrixProfile(windows, size)));
      expect(firstDifference(whole.nearest, cut.nearest)).toBe(-1);
      expect(firstDifference(whole.distances, cut.distances)).toBe(-1);
    }
  });
});

it('ranks the farthest windows that share no point, the earlier on a tie', () => {
  const distances = Float64Array.of(1, 9, 8, 7, NaN, 7, 2, 3, 99);
  const candidates = Uint8Array.of(1, 1, 1, 1, 1, 1, 1, 1, 0);
  expect(finish(farthestWindows(distances, candidates, 2, 9))).toEqual([1, 3, 5, 7]);
});

it('makes each motif the closest pair of the windows that earlier motifs leave', () => {
  const property = fc.property(cases, (each) => {
    const windows = windowsOf(each);
    const motifs = finish(findMotifs(windows, finish(matrixProfile(windows)), 4));
    const usable = windows.usable.slice();
    const closest = () =>
      Math.min(...textbookProfile({ ...windows, usable }).map((x) => x.distance));
    for (const motif of motifs) {
      expect(isNear(motif[0].distance, closest())).toBe(true);
      for (const { start } of motif) {
        expect(usable[start]).toBe(1);
        usable.fill(0, Math.max(0, start - each.window + 1), start + each.window);
      }
    }
    if (motifs.length < 4) expect(closest()).toBe(Infinity);
  });
  fc.assert(property, { numRuns: 60, seed: 2 });
});
