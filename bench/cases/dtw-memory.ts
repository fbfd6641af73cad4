import { randomWalk } from '../../src/core/base/random';
import { finish } from '../../src/core/base/work';
import { dtwPath } from '../../src/core/kernels/warping/dtw-path';
import { bestTime, report } from '../measure';

const a = randomWalk(100_000, 1);
const b = randomWalk(100_000, 2);

globalThis.gc?.();
const bytesBefore = process.memoryUsage.rss();
const time = await bestTime(1, () => finish(dtwPath(a, b, Infinity)));
const peakBytes = process.resourceUsage().maxRSS * 1024;

report({
  name: 'dtw with its path, 100,000 × 100,000, extra memory',
  value: (peakBytes - bytesBefore) / 1e6,
  unit: 'MB',
  target: { atMost: 100 },
  detail: `peak resident size less the size before; ${(time / 1000).toFixed(1)} s`,
});
