import { randomWalk } from '../../src/core/base/random';
import { finish } from '../../src/core/base/work';
import { disjointMatches } from '../../src/core/kernels/warping/disjoint-search';
import { bestMatches, endDistances } from '../../src/core/kernels/warping/search';
import { textbookEndDistances } from '../../src/core/kernels/kernel-testing/textbook-warping';
import { bestTime, report, slowDown, speedUp } from '../measure';

const pattern = randomWalk(128, 2);

function timeSearch(runs: number, target: Float64Array, select = bestMatches): Promise<number> {
  return bestTime(runs, () => {
    const distances = finish(endDistances(target, pattern, { batchSize: 65_535 }));
    finish(select(target, pattern, distances, { k: 10 }));
  });
}

const target = randomWalk(1_000_000, 1);
const textbook = await bestTime(3, () => textbookEndDistances(target, pattern));
const complete = await timeSearch(9, target);
const disjoint = await timeSearch(9, target, disjointMatches);
const tenTimes = await timeSearch(3, randomWalk(10_000_000, 1));

report(
  speedUp('search, 1,000,000 × 128, k = 10, against textbook distances', textbook, complete, 5),
);
report(slowDown('search without overlap, against the default', complete, disjoint, 1.5));
report(slowDown('search, 10 million rows against 1 million', complete, tenTimes, 14));
