// Whole queries through the library, on one core.
import { randomWalk } from '../../src/core/base/random';
import { open } from '../../src/core/index';
import { textbookDtw, twoRows } from '../../src/core/kernels/kernel-testing/textbook-warping';
import { zNormalize } from '../../src/core/kernels/warping/normalize';
import { bestTime, median, report, speedUp } from '../measure';
import { fileOf, noisyWaves, whiteNoise } from '../signals';

const ROWS = 1_000_000;
/** The textbook does the same work for every window, so this many of its cells give its time. */
const TEXTBOOK_CELLS = 1e8;

const CASES = [
  { name: 'random walks', signal: randomWalk, length: 128, patterns: 5, runs: 3, atLeast: 150 },
  { name: 'random walks', signal: randomWalk, length: 1024, patterns: 5, runs: 2, atLeast: 1500 },
  { name: 'random walks', signal: randomWalk, length: 3600, patterns: 5, runs: 1, atLeast: 1500 },
  { name: 'noisy waves', signal: noisyWaves, length: 128, patterns: 3, runs: 2 },
  { name: 'noisy waves', signal: noisyWaves, length: 1024, patterns: 3, runs: 1 },
  { name: 'white noise', signal: whiteNoise, length: 128, patterns: 3, runs: 2 },
  { name: 'white noise', signal: whiteNoise, length: 1024, patterns: 3, runs: 1 },
];

/** Only the band's cells, and nothing allocated for a window: the arithmetic alone. */
function textbookSearch(
  target: Float64Array,
  pattern: Float64Array,
  band: number,
  windows: number,
): number {
  const { length } = pattern;
  const shape = zNormalize(pattern);
  const window = new Float64Array(length);
  const rows = twoRows(length);
  let best = Infinity;
  for (let start = 0; start < windows; start++) {
    let sum = 0;
    for (let i = 0; i < length; i++) sum += target[start + i];
    const mean = sum / length;
    let squares = 0;
    for (let i = 0; i < length; i++) squares += (target[start + i] - mean) ** 2;
    const scale = 1 / Math.sqrt(squares / length);
    for (let i = 0; i < length; i++) window[i] = (target[start + i] - mean) * scale;
    best = Math.min(best, textbookDtw(window, shape, band, rows));
  }
  return best;
}

async function timeTextbook(target: Float64Array, pattern: Float64Array): Promise<number> {
  const band = Math.ceil(pattern.length / 10);
  const windows = Math.ceil(TEXTBOOK_CELLS / (pattern.length * (2 * band + 1)));
  const time = await bestTime(2, () => textbookSearch(target, pattern, band, windows));
  return (time * (target.length - pattern.length + 1)) / windows;
}

for (const { name, signal, length, patterns, runs, atLeast } of CASES) {
  const target = signal(ROWS, 1);
  const shapes = Array.from({ length: patterns }, (_, index) => signal(length, index + 2));
  const data = await open([fileOf('x', [target]), fileOf('p', shapes)]);
  const times = shapes.map(() => Infinity);
  // Patterns take turns, or the engine would remember the answer.
  for (let turn = 0; turn < runs * patterns; turn++) {
    const index = turn % patterns;
    const query = `select top_k_dtw_sliding_window(x0, p${index}, 'k'='10', 'normalize'='true', 'overlap'='false')`;
    times[index] = Math.min(times[index], await bestTime(1, () => data.query(query)));
  }
  const title = `shape search, ${name}, 1,000,000 × ${length.toLocaleString('en')}, against textbook`;
  const figure = speedUp(title, await timeTextbook(target, shapes[0]), median(times), atLeast ?? 0);
  const each = times.map((time) => time.toFixed(0)).join(', ');
  report({
    ...figure,
    target: atLeast ? figure.target : undefined,
    detail: `${figure.detail} (scaled from a part); median of ${each} ms`,
  });
}
