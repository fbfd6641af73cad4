import { randomWalk } from '../../src/core/base/random';
import { finish } from '../../src/core/base/work';
import { selectRuns, type RunSelection } from '../../src/core/kernels/symmetry/select-runs';
import { normalizeSymmetry, symmetryScores } from '../../src/core/kernels/symmetry/symmetry';
import { symmetryMap } from '../../src/core/kernels/symmetry/symmetry-map';
import { textbookSymmetry } from '../../src/core/kernels/kernel-testing/textbook-symmetry';
import { bestTime, median, report, slowDown, speedUp } from '../measure';

const ROWS = 1_000_000;
const WINDOW = 64;
const TEXTBOOK_RUNS = 10_000;
const EVERY_RUN: RunSelection = { window: WINDOW, threshold: Infinity, overlap: true, k: Infinity };

function ptnsym(values: Float64Array): Int32Array {
  return finish(selectRuns(finish(symmetryScores(values, WINDOW)), EVERY_RUN));
}

function bestTenShapes(values: Float64Array): Int32Array {
  const scores = finish(normalizeSymmetry(values, WINDOW, finish(symmetryScores(values, WINDOW))));
  return finish(selectRuns(scores, { ...EVERY_RUN, overlap: false, k: 10 }));
}

async function slowestSelection(scores: Float64Array): Promise<number> {
  const times = [];
  for (const threshold of [median([...scores.subarray(0, 10_000)]), Infinity]) {
    for (const overlap of [true, false]) {
      for (const k of [10, ROWS / 4, Infinity]) {
        const selection = { window: WINDOW, threshold, overlap, k };
        times.push(await bestTime(3, () => finish(selectRuns(scores, selection))));
      }
    }
  }
  return Math.max(...times);
}

const long = randomWalk(10 * ROWS, 1);
const values = long.subarray(0, ROWS);
const scores = finish(symmetryScores(values, WINDOW));

const part = values.subarray(0, TEXTBOOK_RUNS + WINDOW - 1);
if (textbookSymmetry(part, WINDOW).some((score, at) => !(Math.abs(score - scores[at]) < 1e-9))) {
  throw new Error('The symmetry scores differ from the textbook ones.');
}
const textbookPart = await bestTime(5, () => textbookSymmetry(part, WINDOW));
const textbook = (textbookPart * scores.length) / TEXTBOOK_RUNS;

const ours = await bestTime(15, () => ptnsym(values));
const scaled = 'against textbook (scaled from 10,000 runs)';
report(speedUp(`ptnsym, 1,000,000, window 64, ${scaled}`, textbook, ours, 400));
report(slowDown('ptnsym, ten times the rows', ours, await bestTime(5, () => ptnsym(long)), 14));
report({
  name: 'ptnsym, 1,000,000, normalised, best 10 without overlap',
  value: await bestTime(5, () => bestTenShapes(values)),
  unit: 'ms',
});
report({
  name: 'ptnsym, new threshold at 1,000,000, slowest of 12 settings',
  value: await slowestSelection(scores),
  unit: 'ms',
});

const lengths = Array.from({ length: 48 }, (_, row) => Math.round(3 * (512 / 3) ** (row / 47)));
const grid = {
  windows: Int32Array.from(new Set(lengths)),
  edges: Int32Array.from({ length: 501 }, (_, column) => (column * ROWS) / 500),
};
report({
  name: `symmetry map, 1,000,000, ${grid.windows.length} windows up to 512`,
  value: await bestTime(3, () => finish(symmetryMap(values, grid))),
  unit: 'ms',
});
