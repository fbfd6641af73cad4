// Whole queries with and without the pool. It needs a quiet machine.
import { availableParallelism } from 'node:os';
import { randomWalk } from '../../src/core/base/random';
import type { Threads } from '../../src/core/base/work';
import type { FileInput } from '../../src/core/index';
import { openWith } from '../../src/core/library/open';
import { bestTime, report, speedUp } from '../measure';
import { fileOf } from '../signals';
import { syntheticBlob } from '../synthetic-csv';
import { threads } from '../threads';

const RUNS = 2;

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

async function timeQuery(
  query: string,
  files: FileInput[],
  pool?: Threads,
): Promise<{ time: number; csv: string }> {
  let [time, csv] = [Infinity, ''];
  for (let run = 0; run < RUNS; run++) {
    // Newly opened, or the engine would remember the answer.
    const data = await openWith({ threads: pool }, files);
    time = Math.min(
      time,
      await bestTime(1, async () => (csv = await (await data.query(query)).csv())),
    );
  }
  return { time, csv };
}

for (const [name, [query, files]] of Object.entries(CASES)) {
  const alone = await timeQuery(query, files);
  const shared = await timeQuery(query, files, threads);
  if (shared.csv !== alone.csv) throw new Error(`${name}: the pool changes the result.`);
  report(
    speedUp(`${name}, ${availableParallelism()} cores against one`, alone.time, shared.time, 1.7),
  );
}

for (const rows of [1_000_000, 5_000_000]) {
  const files = [{ name: 'walks.csv', content: syntheticBlob(rows) }];
  const alone = await bestTime(3, () => openWith({}, files));
  const shared = await bestTime(3, () => openWith({ threads }, files));
  const name = `reading ${rows.toLocaleString('en')} rows, ${availableParallelism()} cores against one`;
  report({ ...speedUp(name, alone, shared, 0), target: undefined });
}
