import { randomWalk } from '../../src/core/base/random';
import { finish } from '../../src/core/base/work';
import { matrixProfile } from '../../src/core/kernels/profile/matrix-profile';
import { varyingWindows } from '../../src/core/kernels/profile/window-runs';
import { bestTime, report } from '../measure';

const WINDOW = 128;
const values = randomWalk(50_000, 1);
const usable = varyingWindows(values, WINDOW);

const before = process.memoryUsage().rss;
for (const normalize of [true, false]) {
  const windows = { values, window: WINDOW, normalize, usable };
  const value = await bestTime(2, () => finish(matrixProfile(windows)));
  const name = `matrix profile, 50,000 × ${WINDOW}, by ${normalize ? 'shape' : 'values'}`;
  report({ name, value, unit: 'ms', detail: 'one thread' });
}
const grown = (process.resourceUsage().maxRSS * 1024 - before) / 1e6;
report({ name: 'its peak growth of memory', value: grown, unit: 'MB', target: { atMost: 100 } });
