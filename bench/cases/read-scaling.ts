// Time and memory at ten million rows. The files are on disk, as a user's are, so that the
// process holds nothing but what the reader makes.
import { appendFileSync, mkdtempSync, openAsBlob, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { ReadOutcome } from '../../src/core/read/terms/outcome';
import { readFile } from '../../src/core/read/read-file';
import { bestTime, report, slowDown } from '../measure';
import { syntheticCsv } from '../synthetic-csv';

const ROWS = 10_000_000;
const COLUMN_BYTES = ROWS * 5 * Float64Array.BYTES_PER_ELEMENT;

async function writeCsv(folder: string, rows: number): Promise<Blob> {
  const path = join(folder, `${rows}.csv`);
  for (const part of syntheticCsv(rows)) appendFileSync(path, part);
  return openAsBlob(path);
}

function read(blob: Blob, onPace?: () => void): Promise<ReadOutcome> {
  return readFile({ name: 'walks.csv', blob }, {}, { pace: async () => onPace?.() });
}

async function settledMemory(): Promise<number> {
  globalThis.gc?.();
  // Buffers are freed on another thread.
  await new Promise((resolve) => setTimeout(resolve, 300));
  return process.memoryUsage.rss();
}

function reportMemory(name: string, bytes: number, atMost: number): void {
  const detail = `${(bytes / 1e6).toFixed(0)} MB more resident, for ${COLUMN_BYTES / 1e6} MB of columns`;
  report({ name, value: bytes / COLUMN_BYTES, unit: '×', target: { atMost }, detail });
}

async function measureMemory(blob: Blob): Promise<void> {
  const before = await settledMemory();
  let peak = before;
  let longestSlice = 0;
  let lastPace = performance.now();
  const outcome = await read(blob, () => {
    longestSlice = Math.max(longestSlice, performance.now() - lastPace);
    peak = Math.max(peak, process.memoryUsage.rss());
    lastPace = performance.now();
  });
  const after = await settledMemory();
  if (outcome.tables[0].rows !== ROWS) throw new Error('Misread');
  reportMemory('memory after reading 10,000,000 rows', after - before, 1.5);
  reportMemory('peak memory while reading them', peak - before, 2.5);
  report({ name: 'longest stretch of reading without a pause', value: longestSlice, unit: 'ms' });
}

const folder = mkdtempSync(join(tmpdir(), 'warpline-bench-'));
try {
  const small = await writeCsv(folder, ROWS / 10);
  const large = await writeCsv(folder, ROWS);
  await measureMemory(large);
  const smallTime = await bestTime(5, () => read(small));
  const largeTime = await bestTime(3, () => read(large));
  report(slowDown('read, ten times the rows', smallTime, largeTime, 14));
} finally {
  rmSync(folder, { recursive: true });
}
