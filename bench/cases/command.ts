import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as Library from '../../src/cli/library';
import { randomWalk } from '../../src/core/base/random';
import { bestTime, bestTimes, report } from '../measure';

const RUNS = 12;
const BUILT = pathToFileURL('bin/lib/node/library.js').href;
const { open } = (await import(BUILT)) as typeof Library;
const folder = mkdtempSync(path.join(tmpdir(), 'warpline-bench-'));

const node = (...words: string[]): Buffer =>
  execFileSync(process.execPath, words, { stdio: 'pipe' });

/** Synthetic random walks, a row a second. */
function writeWalks(rows: number, count: number): string {
  const walks = Array.from({ length: count }, (_, seed) => randomWalk(rows, seed + 1));
  const lines = Array.from({ length: rows }, (_, row) =>
    [
      new Date(1.7e12 + row * 1000).toISOString(),
      ...walks.map((walk) => walk[row].toFixed(3)),
    ].join(),
  );
  const file = path.join(folder, 'walks.csv');
  writeFileSync(file, [['time', ...walks.map((_, at) => `s${at}`)].join(), ...lines].join('\n'));
  return file;
}

try {
  for (const rows of [10_000, 1_000_000]) {
    const file = writeWalks(rows, 4);
    const query = 'select pearson(s0, s1)';
    const [warm, command, bare] = await bestTimes(RUNS, [
      async () => {
        const data = await open([file]);
        await (await data.query(query)).csv();
        await data.close();
      },
      () => node('bin/warpline.js', 'query', query, file),
      () => node('--eval', '0'),
    ]);
    report({
      name: `the command beyond a warm library: reading ${rows} rows, and pearson`,
      value: command - warm,
      unit: 'ms',
      target: { atMost: 300 },
      detail: `${command.toFixed(0)} ms against ${warm.toFixed(0)} ms; Node alone takes ${bare.toFixed(0)} ms`,
    });
  }

  const wide = await open([writeWalks(50_000, 30)]);
  const value = await bestTime(1, () => wide.query('select findings(*)'));
  report({
    name: 'the findings of 30 series × 50,000 rows, first run',
    value,
    unit: 'ms',
    target: { atMost: 3_000 },
  });
} finally {
  rmSync(folder, { recursive: true });
}
