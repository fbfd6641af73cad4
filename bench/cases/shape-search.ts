import { randomWalk } from '../../src/base/random';
import { finish } from '../../src/base/work';
import { shapeMatches } from '../../src/kernels/shape-search';
import { allWindows } from '../../src/kernels/testing/textbook-warping';
import { bestTime, median, report, speedUp } from '../measure';

const LENGTH = 128;
const BAND = Math.ceil(LENGTH / 10);
/** The textbook does the same work for every window, so a part of them gives its time. */
const TEXTBOOK_WINDOWS = 40_000;

const target = randomWalk(1_000_000, 1);
const patterns = [2, 3, 4, 5, 6].map((seed) => randomWalk(LENGTH, seed));

const part = target.subarray(0, TEXTBOOK_WINDOWS + LENGTH - 1);
const partTime = await bestTime(3, () => allWindows(part, patterns[0], BAND));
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
