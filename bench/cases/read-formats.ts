// Parquet against the same CSV, and a workbook against pandas. Python writes the files, so this
// needs pandas, pyarrow and openpyxl in the Python that PYTHON names.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { readFile } from '../../src/core/read/read-file';
import { bestTime, report, speedUp } from '../measure';
import { syntheticCsv } from '../synthetic-csv';

const ROWS = 1_000_000;
const SHEET_ROWS = 200_000;

/** It prints the milliseconds that pandas takes to read the workbook. */
const SCRIPT = `
import time, pandas
table = pandas.read_csv('walks.csv', parse_dates=['time'])
table.to_parquet('walks.parquet', index=False)
sheet = table.head(${SHEET_ROWS}).assign(time=lambda rows: rows.time.dt.tz_localize(None))
sheet.to_json('walks.json', orient='records', date_format='iso')
sheet.to_excel('walks.xlsx', index=False)
start = time.perf_counter()
pandas.read_excel('walks.xlsx')
print(1000 * (time.perf_counter() - start))
`;

const folder = mkdtempSync(path.join(tmpdir(), 'warpline-formats-'));

function timeReading(name: string, rows: number, runs: number): Promise<number> {
  const blob = new Blob([readFileSync(path.join(folder, name))]);
  return bestTime(runs, async () => {
    const { tables } = await readFile({ name, blob }, {}, { pace: () => Promise.resolve() });
    if (tables[0].rows !== rows || tables[0].series.length !== 4) throw new Error('Misread');
  });
}

try {
  writeFileSync(path.join(folder, 'walks.csv'), [...syntheticCsv(ROWS)].join(''));
  const python = spawnSync(process.env.PYTHON ?? 'python3', ['-c', SCRIPT], { cwd: folder });
  if (python.status === 0) {
    // By turns, so that a busy spell of the machine falls on both.
    let [csv, parquet] = [Infinity, Infinity];
    for (let turn = 0; turn < 10; turn++) {
      csv = Math.min(csv, await timeReading('walks.csv', ROWS, 1));
      parquet = Math.min(parquet, await timeReading('walks.parquet', ROWS, 1));
    }
    report(speedUp('read 1,000,000 rows of Parquet, against the same CSV', csv, parquet, 1));
    const workbook = await timeReading('walks.xlsx', SHEET_ROWS, 2);
    const pandas = Number(python.stdout);
    report(speedUp('read a workbook of 200,000 × 5, against pandas', pandas, workbook, 1));
    const json = await timeReading('walks.json', SHEET_ROWS, 2);
    report({ name: 'read 200,000 records of JSON', value: json, unit: 'ms' });
  } else {
    console.error('Skipped the formats: set PYTHON to one with pandas, pyarrow and openpyxl.');
  }
} finally {
  rmSync(folder, { recursive: true });
}
