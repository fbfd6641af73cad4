import { gzipSync, unzipSync, zipSync } from 'fflate';
import { appendFile, mkdtemp, readFile, rm, truncate, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { randomWalk } from '../core/base/random';
import { openWith } from '../core/library/open';
import { withFiles } from './load-file';

const ROWS = 160_000;
const FIXTURES = 'src/core/read/formats/format-fixtures';
const PADDING = new Uint8Array(5_000_000);
const folder = await mkdtemp(path.join(tmpdir(), 'warpline-load-'));
afterAll(() => rm(folder, { recursive: true }));

const lines = Array.from(
  randomWalk(ROWS, 1),
  (value, row) => `${new Date(row * 1000).toISOString()},${value}\n`,
);
const CSV = Buffer.from(`time,a\n${lines.join('')}`);

async function paddedParquet() {
  const bytes = await readFile(`${FIXTURES}/pyarrow-snappy-ms.parquet`);
  const footer = bytes.length - 8 - bytes.readUInt32LE(bytes.length - 8);
  return Buffer.concat([bytes.subarray(0, footer), PADDING, bytes.subarray(footer)]);
}

async function paddedWorkbook() {
  const entries = unzipSync(await readFile(`${FIXTURES}/libreoffice.xlsx`));
  return zipSync({ 'xl/media/image.png': PADDING, ...entries }, { level: 0 });
}

async function save(name, bytes) {
  await writeFile(path.join(folder, name), bytes);
  return path.join(folder, name);
}

async function firstSeries(files) {
  const data = await openWith({}, files);
  return (await data.query(`select \`${data.tables[0].series[0].name}\``)).csv();
}

test.each([
  ['walk.csv', () => CSV],
  ['walk.csv.gz', () => gzipSync(CSV, { level: 0 })],
  ['walk.zip', () => zipSync({ 'walk.csv': CSV }, { level: 0 })],
  ['padded.parquet', paddedParquet],
  ['padded.xlsx', paddedWorkbook],
])('a large %s reads from disk as it does from memory', async (name, make) => {
  const content = await make();
  const fromDisk = await withFiles([await save(name, content)], (files) => {
    expect(files[0].content).not.toBeInstanceOf(Blob);
    return firstSeries(files);
  });
  expect(fromDisk === (await firstSeries([{ name, content }]))).toBe(true);
});

test('a logger may go on writing to a file that is being read', async () => {
  const file = await save('growing.csv', CSV);
  const data = await withFiles([file], async (files) => {
    await appendFile(file, lines[0]);
    return openWith({}, files);
  });
  expect(data.tables[0].rows).toBe(ROWS);
});

test('a file that shrinks meanwhile is an error, and not fewer rows', async () => {
  const file = await save('shrinking.csv', CSV);
  const opening = withFiles([file], async (files) => {
    await truncate(file, CSV.length >> 1);
    return openWith({}, files);
  });
  await expect(opening).rejects.toThrow(/changed/);
});

test('the file is closed afterwards', async () => {
  const [{ content }] = await withFiles([await save('closed.csv', CSV)], async (files) => files);
  await expect(content.slice(0, 9).arrayBuffer()).rejects.toThrow(/closed/);
});
