import type { Page } from '@playwright/test';
import { strToU8, zipSync } from 'fflate';
import { mkdirSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test, type Workbench } from './workbench';

const FIXTURES = 'src/core/read/formats/format-fixtures';

async function valuesOf(app: Workbench, query: string) {
  await app.run(query);
  return (await app.csv()).slice(1).map((cells) => cells[1]);
}

/** Only the browser itself can make a drop that holds a folder. */
async function drop(page: Page, path: string) {
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [path], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
    await session.send('Input.dispatchDragEvent', { type, x: 600, y: 300, data });
  }
}

test('each format is read in the worker, and a damaged file leaves the others open', async ({
  app,
}) => {
  await app.visit();
  await app.open(
    `${FIXTURES}/libreoffice.xlsx`,
    `${FIXTURES}/python.zip`,
    `${FIXTURES}/pyarrow-zstd-ns.parquet`,
    { name: 'reply.json', text: '{"values": [[1700000000, "1.5"], [1700000060, "2"]]}' },
    { name: 'padded.csv.gz', text: Buffer.concat([gzipSync('p\n7\n8\n'), Buffer.alloc(512)]) },
  );
  await app.open({ name: 'cut.xlsx', text: 'PK\x03\x04 and no more' });
  await expect(app.alert).toContainText('cut.xlsx cannot be read. It is damaged or cut short');

  expect(await valuesOf(app, 'select level from Apart')).toEqual(['0', '1', '2', '3', '4', '5']);
  expect(await valuesOf(app, 'select flow from pump')).toContain('1234.125');
  expect(await valuesOf(app, 'select flow from `pyarrow-zstd-ns`')).toContain('1234.125');
  expect(await valuesOf(app, 'select `value` from reply')).toEqual(['1.5', '2']);
  expect(await valuesOf(app, 'select p from padded')).toEqual(['7', '8']);
});

test('a dropped folder opens its data files, and says what it skipped', async ({
  app,
  page,
}, info) => {
  const folder = info.outputPath('logs');
  mkdirSync(`${folder}/more`, { recursive: true });
  writeFileSync(`${folder}/monday.csv`, 'time,a\n2024-03-04,1\n');
  writeFileSync(`${folder}/more/tuesday.csv`, 'time,a\n2024-03-05,2\n');
  writeFileSync(`${folder}/photo.png`, '');
  await app.visit();
  await drop(page, folder);
  await expect(app.notice('Skipped 1 other file in “logs”: “photo.png”.')).toBeVisible();
  await app.settled();
  expect(await valuesOf(app, 'select a from monday')).toEqual(['1']);
  expect(await valuesOf(app, 'select a from tuesday')).toEqual(['2']);
});

test('a doubtful member of an archive opens the panel, where it has settings of its own', async ({
  app,
  page,
}) => {
  const rows = Array.from({ length: 8 }, (_, row) => `2024-03-04,${row}.5`);
  const members = {
    'a.csv': 'time,a\n2024-07-01 12:00 BST,1\n',
    'b.csv': ['date,b', ...rows].join('\n'),
  };
  const entries = Object.entries(members).map(([name, text]) => [name, strToU8(text)]);
  await app.visit();
  await app.open({ name: 'logs.zip', text: Buffer.from(zipSync(Object.fromEntries(entries))) });
  const panel = page.getByRole('dialog');
  await panel.getByRole('button', { name: 'Europe/London' }).click();
  await expect(panel.getByLabel('Zone')).toHaveValue('Europe/London');
  await panel.getByLabel('Sheet or file').selectOption('b.csv');
  await expect(panel.getByLabel('The file’s first lines')).toContainText('date,b');
  await expect(panel.getByLabel('Zone')).toHaveValue('');
  await panel.getByRole('button', { name: /Take date out/ }).click();
  await app.settled();
  await page.keyboard.press('Escape');
  await app.run('select a from a');
  expect((await app.csv())[1][0]).toMatch(/12:00:00.*\+01:00/);
  await app.run('select b from b');
  expect((await app.csv())[8]).toEqual(['7', '7.5']);
});
