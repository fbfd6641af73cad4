import { expect, test } from 'vitest';
import { randomWalk } from '../../base/random';
import { finish } from '../../base/work';
import { withSilentThreads, withThreads } from '../../pool/pool-testing/local-threads';
import { firstDifference } from '../kernel-testing/seeded-series';
import { textbookEndDistances } from '../kernel-testing/textbook-warping';
import { endDistances } from './end-distances';

const ROWS = 800_003;
const CASES = {
  'a walk': [randomWalk(ROWS, 1), randomWalk(30, 2)],
  // The best path to the last point starts at the first, so no run-up can find it.
  'one endless match': [new Float64Array(ROWS).fill(5, 0, 1), new Float64Array(30).fill(5, 0, 1)],
};

test.each(Object.entries(CASES))(
  'threads give the textbook’s distances for %s',
  async (_, [target, pattern]) => {
    const expected = textbookEndDistances(target, pattern);
    const search = () => endDistances(target, pattern, { batchSize: 65_535 });
    const shared = await withThreads(search(), 2);
    expect(shared.delivered).toBeGreaterThan(0);
    expect(firstDifference(shared.result, expected)).toBe(-1);
    expect(firstDifference(withSilentThreads(search(), 2), expected)).toBe(-1);
    expect(firstDifference(finish(search()), expected)).toBe(-1);
  },
);
