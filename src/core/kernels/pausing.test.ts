import { describe, expect, it } from 'vitest';
import { randomWalk } from '../base/random';
import { finish } from '../base/work';
import { crossCorrelate } from './correlation/cross-correlation';
import { moments } from './correlation/moments';
import { selectRuns } from './symmetry/select-runs';
import { normalizeSymmetry, symmetryScores } from './symmetry/symmetry';
import { symmetryMap } from './symmetry/symmetry-map';
import { firstDifference } from './kernel-testing/seeded-series';

const ROWS = 200_000;
const grid = { windows: Int32Array.of(3, 20), edges: Int32Array.of(0, 1000, ROWS) };
const selection = { window: 5, threshold: Infinity, overlap: false, k: 100 };

function* mapped(work, toNumbers) {
  return toNumbers(yield* work);
}

const JOBS = {
  moments: (a, b) => mapped(moments(a, b), Object.values),
  symmetryScores: (a) => symmetryScores(a, 40),
  'symmetryScores of a single long run': (a) => symmetryScores(a.subarray(0, 5000), 5000),
  normalizeSymmetry: (a, b) => normalizeSymmetry(a, 50_000, b.subarray(49_999)),
  symmetryMap: (a) => mapped(symmetryMap(a, grid), (map) => map.starts),
  selectRuns: (a) => selectRuns(a, selection),
  'crossCorrelate directly': (a, b) => crossCorrelate(a, b, { maxLag: 2, normalize: false }),
  'crossCorrelate by FFT': (a, b) => crossCorrelate(a, b, { maxLag: 9999, normalize: true }),
};

describe.each(Object.entries(JOBS))('%s as long work', (_, job) => {
  const [a, b] = [1, 2].map((seed) => randomWalk(ROWS, seed).map(Math.abs));

  it('pauses with progress that rises within [0, 1]', () => {
    const marks = [0, ...job(a, b), 1];
    expect(marks.length).toBeGreaterThan(4);
    expect(marks.filter((mark, at) => at > 0 && !(mark >= marks[at - 1] - 1e-12))).toEqual([]);
  });

  it('is not disturbed by a job that runs in its pauses', () => {
    const [work, other] = [job(a, b), job(b, a)];
    let step = work.next();
    for (; !step.done; step = work.next()) other.next();
    expect(firstDifference(step.value, finish(job(a, b)))).toBe(-1);
  });

  it('leaves its inputs alone', () => {
    const [copyA, copyB] = [a.slice(), b.slice()];
    finish(job(copyA, copyB));
    expect([firstDifference(copyA, a), firstDifference(copyB, b)]).toEqual([-1, -1]);
  });
});
