import { randomWalk } from '../../src/core/base/random';
import { finish } from '../../src/core/base/work';
import { zNormalize } from '../../src/core/kernels/warping/normalize';
import { shapeMatches } from '../../src/core/kernels/warping/shape-search';
import { textbookDtw, twoRows } from '../../src/core/kernels/kernel-testing/textbook-warping';
import { bestTime, median, report, speedUp } from '../measure';

const LENGTH = 128;
const BAND = Math.ceil(LENGTH / 10);
/** The textbook does the same work for every window, so a part of them gives its time. */
const TEXTBOOK_WINDOWS = 40_000;

const target = randomWalk(1_000_000, 1);
const patterns = [2, 3, 4, 5, 6].map((seed) => randomWalk(LENGTH, seed));

/** Allocates nothing for a window, so that the baseline is the arithmetic alone. */
function textbookShapeDistances(pattern: Float64Array): Float64Array {
  const distances = new Float64Array(TEXTBOOK_WINDOWS);
  const shape = zNormalize(pattern);
  const window = new Float64Array(LENGTH);
  const rows = twoRows(LENGTH);
  for (let start = 0; start < TEXTBOOK_WINDOWS; start++) {
    let sum = 0;
    for (let i = 0; i < LENGTH; i++) sum += target[start + i];
    const mean = sum / LENGTH;
    let squares = 0;
    for (let i = 0; i < LENGTH; i++) squares += (target[start + i] - mean) ** 2;
    const scale = 1 / Math.sqrt(squares / LENGTH);
    for (let i = 0; i < LENGTH; i++) window[i] = (target[start + i] - mean) * scale;
    distances[start] = textbookDtw(window, shape, BAND, rows);
  }
  return distances;
}

const partTime = await bestTime(3, () => textbookShapeDistances(patterns[0]));
const textbook = (partTime * (target.length - LENGTH + 1)) / TEXTBOOK_WINDOWS;

for (const overlap of [true, false]) {
  const options = { k: 10, band: BAND, overlap };
  const times: number[] = [];
  for (const pattern of patterns) {
    times.push(await bestTime(3, () => finish(shapeMatches(target, pattern, options))));
  }
  const name = `shape search, 1,000,000 × 128, k = 10, overlap ${overlap}, against textbook`;
  const figure = speedUp(name, textbook, median(times), 20);
  const each = times.map((time) => time.toFixed(0)).join(', ');
  const scaled = `textbook scaled from ${TEXTBOOK_WINDOWS.toLocaleString('en')} windows`;
  report({ ...figure, detail: `${figure.detail}; median of ${each} ms; ${scaled}` });
}
