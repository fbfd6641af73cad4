import { readFile, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { expect, test } from './tab';

const example = (file: string) => path.join(import.meta.dirname, '../fixtures/examples', file);

test('the six examples give IoTDB’s tables', async ({ visit }) => {
  const tab = await visit();
  for (const name of ['cov', 'pearson', 'dtw', 'ptnsym', 'xcorr', 'top-k']) {
    await tab.open(example(`${name}.csv`));
    await tab.run((await readFile(example(`${name}.sql`), 'utf8')).trim());
    const table = await tab.download('Download IoTDB table');
    expect(table.toString(), name).toBe(await readFile(example(`${name}.out.txt`), 'utf8'));
  }
});

test('a reload and a link each bring the analysis back', async ({ visit }) => {
  const tab = await visit();
  await tab.open(example('dtw.csv'));
  await tab.run('select dtw(s1, s2)');
  const answer = await tab.csv();
  await tab.page.reload();
  await tab.settled();
  expect(await tab.csv()).toBe(answer);

  await tab.press('Share');
  await tab.page.waitForSelector('::-p-text(The link is on the clipboard)');
  const link = await tab.page.$eval('input[aria-label="Share link"]', ({ value }) => value);
  expect(await (await visit(link)).csv()).toBe(answer);
});

test('a file that is overwritten on disk is kept as it was opened', async ({ visit }, info) => {
  const tab = await visit();
  const log = info.outputPath('log.csv');
  for (const text of ['a\n1.5\n2.5\n', 'a\n888.5\n999.5\n']) {
    await writeFile(log, text);
    await tab.open(log);
  }
  await tab.press('Keep both');
  await tab.run('select log.a, log_2.a');
  expect((await tab.csv()).split('\n').slice(1, 3)).toEqual(['0,888.5,1.5', '1,999.5,2.5']);
});

test('the charts are exported as PNG and SVG', async ({ visit }) => {
  const tab = await visit();
  await tab.press('Export');
  const png = await tab.download('Download PNG');
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16)]).toEqual(['PNG', 2400]);
  expect((await tab.download('Download SVG')).toString()).toMatch(/<svg.*<path.*synthetic/is);
});
