// Whole queries on one core, and on all with the pool. It needs a quiet machine.
import { availableParallelism } from 'node:os';
import { randomWalk } from '../../src/core/base/random';
import type { Threads } from '../../src/core/base/work';
import type { FileInput } from '../../src/core/index';
import { openWith } from '../../src/core/library/open';
import { bestTime, report, speedUp } from '../measure';
import { onOneCore } from '../one-core';
import { fileOf } from '../signals';
import { syntheticBlob } from '../synthetic-csv';
import { threads } from '../threads';

const RUNS = 4;

const walks = (prefix: string, count: number, rows: number): FileInput =>
  fileOf(
    prefix,
    Array.from({ length: count }, (_, index) => randomWalk(rows, rows + index)),
  );

const target = walks('x', 1, 1_000_000);
const search = (options = ''): string =>
  `select top_k_dtw_sliding_window(x0, p0, 'k'='10', 'overlap'='false'${options})`;
const byShape = search(", 'normalize'='true'");

const CASES: Record<string, [query: string, files: FileInput[]]> = {
  'search, 1,000,000 × 1,024': [search(), [target, walks('p', 1, 1024)]],
  'shape search, 1,000,000 × 1,024': [byShape, [target, walks('p', 1, 1024)]],
  'shape search, 1,000,000 × 3,600': [byShape, [target, walks('p', 1, 3600)]],
  'pairs, 50 × 100,000': ['select pairs(*)', [walks('x', 50, 100_000)]],
  'motifs, 100,000, window 128': ["select motifs(x0, 'window'='128')", [walks('x', 1, 100_000)]],
};

/** Gives the time of the part that counts. */
type Trial = (pool?: Threads) => Promise<number>;

/** The two sides take turns, so that a busy spell of the machine falls on both alike. */
async function compare(name: string, trial: Trial, atLeast: number): Promise<void> {
  let [alone, shared] = [Infinity, Infinity];
  for (let run = 0; run < RUNS; run++) {
    alone = Math.min(alone, await onOneCore(trial));
    shared = Math.min(shared, await trial(threads));
  }
  report(speedUp(`${name}, ${availableParallelism()} cores against one`, alone, shared, atLeast));
}

for (const [name, [query, files]] of Object.entries(CASES)) {
  const answers = new Set<string>();
  const trial: Trial = async (pool) => {
    // Newly opened, or the engine would remember the answer.
    const data = await openWith({ threads: pool }, files);
    return bestTime(1, async () => answers.add(await (await data.query(query)).csv()));
  };
  await compare(name, trial, 1.7);
  if (answers.size > 1) throw new Error(`${name}: the pool changes the result.`);
}

const files = [{ name: 'walks.csv', content: syntheticBlob(1_000_000) }];
const reading: Trial = (pool) => bestTime(1, () => openWith({ threads: pool }, files));
await compare('reading 1,000,000 rows', reading, 1);
