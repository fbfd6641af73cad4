import { randomWalk } from '../../src/core/base/random';
import { finish } from '../../src/core/base/work';
import { dtwDistance } from '../../src/core/kernels/warping/dtw';
import { dtwPath } from '../../src/core/kernels/warping/dtw-path';
import { textbookDtw } from '../../src/core/kernels/kernel-testing/textbook-warping';
import { bestTime, report, slowDown, speedUp } from '../measure';

const a = randomWalk(10_000, 1);
const b = randomWalk(10_000, 2);
const textbook = await bestTime(3, () => textbookDtw(a, b));
const distance = await bestTime(9, () => finish(dtwDistance(a, b, Infinity)));
const path = await bestTime(9, () => finish(dtwPath(a, b, Infinity)));
report(speedUp('dtw distance, 10,000 × 10,000, against textbook', textbook, distance, 6));
report(slowDown('dtw with its path, against the distance alone', distance, path, 2));

const longA = randomWalk(1_000_000, 3);
const longB = randomWalk(1_000_000, 4);
for (const band of [10, 500]) {
  const alone = await bestTime(3, () => finish(dtwDistance(longA, longB, band)));
  const withPath = await bestTime(3, () => finish(dtwPath(longA, longB, band)));
  report({
    name: `dtw with its path, 1,000,000 × 1,000,000, band ${band}`,
    value: withPath,
    unit: 'ms',
    detail: `the distance alone takes ${alone.toFixed(0)} ms`,
  });
}
