import { spread } from '../../base/spread';
import { portion, type Work } from '../../base/work';
import { blockPairTask, type BlockPair, type Neighbours } from './block-pair';
import { measureDistances, withProfileKernel } from './profile-kernel';
import type { Run, Windows } from './window-runs';

/** For each window, its nearest neighbour that shares no point with it: −1 and NaN for none. */
export interface Profile {
  readonly nearest: Int32Array;
  readonly distances: Float64Array;
}

/** A pair of blocks of this many windows takes some tens of milliseconds. */
const BLOCK_WINDOWS = 4096;

/** Blocks hold whole runs, so a pair's score does not depend on how the work is cut. */
function blocksOf(runs: readonly Run[], size: number): Run[] {
  const blocks: Run[] = [];
  for (const run of runs) {
    const last = blocks.at(-1);
    if (last && last.to - last.from < size) blocks[blocks.length - 1] = { ...last, to: run.to };
    else blocks.push(run);
  }
  return blocks;
}

/** Near blocks come first: they hold good neighbours, so that few later pairs improve on them. */
function pairsOf(blocks: readonly Run[]): Run[][] {
  return blocks.flatMap((_, apart) =>
    blocks.slice(apart).map((later, index) => (apart === 0 ? [later] : [blocks[index], later])),
  );
}

function cutOut(windows: Windows, best: Neighbours, blocks: readonly Run[]): BlockPair {
  const { window } = windows;
  const [first, later] = blocks;
  const split = later ? first.to - first.from + window : 0;
  const last = later ?? first;
  const count = split + last.to - last.from;
  const values = new Float64Array(count + window - 1);
  const usable = new Uint8Array(count);
  const scores = new Float64Array(count);
  blocks.forEach(({ from, to }, index) => {
    values.set(windows.values.subarray(from, to + window - 1), index * split);
    usable.set(windows.usable.subarray(from, to), index * split);
    scores.set(best.scores.subarray(from, to), index * split);
  });
  const apart = window + split - (last.from - first.from);
  return { windows: { ...windows, values, usable }, split, apart, scores };
}

/** On a tie the earlier neighbour wins, so the order of the pairs cannot matter. */
function merge(best: Neighbours, found: Neighbours, blocks: readonly Run[]): void {
  const last = blocks[blocks.length - 1];
  const split = found.scores.length - (last.to - last.from);
  blocks.forEach(({ from, to }, index) => {
    for (let start = from, here = index * split; start < to; start++, here++) {
      const place = found.nearest[here];
      if (place === Infinity) continue;
      const score = found.scores[here];
      const neighbour = place < split ? blocks[0].from + place : last.from + place - split;
      const winsTie = score === best.scores[start] && neighbour < best.nearest[start];
      if (!(score < best.scores[start] || winsTie)) continue;
      best.scores[start] = score;
      best.nearest[start] = neighbour;
    }
  });
}

/** The exact matrix profile, in Euclidean distance and linear memory. */
export function* matrixProfile(windows: Windows, blockSize = BLOCK_WINDOWS): Work<Profile> {
  const runs = yield* withProfileKernel(windows, function* (loaded) {
    yield 0;
    return loaded.runs;
  });
  const pairs = pairsOf(blocksOf(runs, blockSize));
  const unknown = (): Float64Array => new Float64Array(windows.usable.length).fill(Infinity);
  const best = { scores: unknown(), nearest: unknown() };
  const comparing = spread(
    blockPairTask,
    pairs.length,
    (index) => cutOut(windows, best, pairs[index]),
    (found, index) => merge(best, found, pairs[index]),
  );
  yield* portion(comparing, 0, 0.98);
  const nearest = new Int32Array(best.nearest.map((start) => (start < Infinity ? start : -1)));
  const measuring = measureDistances(windows, (start) => nearest[start]);
  return { nearest, distances: yield* portion(measuring, 0.98, 1) };
}
