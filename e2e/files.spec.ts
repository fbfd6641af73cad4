import { range } from 'd3-array';
import { appendFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { pointIn, timedFile, walksFile } from './signals';
import { expect, test } from './workbench';

const small = (name: string, first = 1) => ({
  name,
  text: `a,b\n${first}.5,2.5\n4.5,1.5\n2.5,7.5`,
});

test.beforeEach(({ app }) => app.visit());

test('a dropped file puts the sample away, and gives a result with no click', async ({
  app,
  page,
}) => {
  const dataTransfer = await page.evaluateHandle(({ name, text }) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], name));
    return transfer;
  }, small('dropped.csv'));
  await app.result.dispatchEvent('drop', { dataTransfer });
  await expect(app.query).toHaveValue(/from dropped$/);
  await app.settled();
  await expect(page.getByText('synthetic_heartbeat')).toHaveCount(0);
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await expect(app.button('Download CSV')).toBeEnabled();
});

test('pasted cells and a gzipped file are read', async ({ app, page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.evaluate(() => navigator.clipboard.writeText('in\tout\n1,5\t2\n2,5\t9\n'));
  await page.keyboard.press('Control+v');
  await expect(app.query).toHaveValue(/from pasted$/);
  await app.open({ name: 'packed.csv.gz', text: gzipSync(small('').text) });
  await app.run('select pasted.in, packed.b');
  expect((await app.csv())[1]).toEqual(['0', '1.5', '2.5']);
});

test('a bad file is named with its cause, and what was open stays open', async ({ app }) => {
  await app.open(small('good.csv'));
  await app.open({ name: 'empty.csv', text: '' });
  await expect(app.alert).toContainText(/empty\.csv.*empty/);
  await app.run('select a from good');
  expect(await app.csv()).toHaveLength(4);
});

test('a file of the same name replaces the earlier, with the offer to keep both', async ({
  app,
}) => {
  await app.open(small('log.csv', 1));
  await app.run('select a from log');
  await app.open(small('log.csv', 8));
  await expect(app.query).toHaveValue('select a from log');
  await expect(app.notice('replaced the earlier file')).toBeVisible();
  await app.press('Keep both');
  await app.run('select log.a, log_2.a');
  expect((await app.csv())[1]).toEqual(['0', '8.5', '1.5']);
});

test('the newer of two files takes an IoTDB table’s name, with a notice', async ({ app }) => {
  const device = (name: string, value: number) => ({
    name,
    text: `Time,root.a.d.s\n1709251200000,${value}`,
  });
  await app.open(device('monday.csv', 1), device('tuesday.csv', 2));
  await expect(app.notice('The earlier table is called monday')).toBeVisible();
  await app.run('select root.a.d.s, monday.s');
  expect((await app.csv())[1].slice(1)).toEqual(['2', '1']);
});

test('a notice offers the other reading, and the import panel changes any guess', async ({
  app,
  page,
}) => {
  await app.open({
    name: 'plant.csv',
    text: 'date,level\n01/02/2024 10:00,-999\n01/02/2024 11:00,2.5',
  });
  await app.run('select level');
  await app.press('Read day first');
  expect((await app.csv())[1]).toEqual(['2024-02-01T10:00:00.000Z', '-999']);

  await app.button('Import settings for plant').click();
  const panel = page.getByRole('dialog');
  await expect(panel.getByLabel('The file’s first lines')).toContainText('01/02/2024 10:00,-999');
  await panel.getByLabel('Missing marks').fill('-999');
  await panel.getByLabel('Zone').fill('Asia/Tokyo');
  await page.keyboard.press('Enter');
  await expect(panel.getByLabel('The first rows, as read')).toContainText('Time (Asia/Tokyo)');
  await panel.getByLabel('Header line').fill('99');
  await page.keyboard.press('Enter');
  await expect(panel.getByRole('alert')).toContainText('The last good reading stays open');
  await page.keyboard.press('Escape');
  expect((await app.csv())[1]).toEqual(['2024-02-01T10:00:00.000+09:00', '']);
});

test('a sampling interval gives lags in seconds', async ({ app, page }) => {
  await app.open(small('rig.csv'));
  await app.run('select xcorr(a, b)');
  await app.button('Set interval').click();
  await page.getByLabel('Sampling interval').fill('9s');
  await page.keyboard.press('Enter');
  await app.settled();
  expect((await app.csv()).map(([, seconds]) => seconds)).toEqual([
    'lag_seconds',
    '-18',
    '-9',
    '0',
    '9',
    '18',
  ]);
});

test('a search starts afresh when its pattern no longer fits the file’s times', async ({
  app,
  page,
}) => {
  const rig = (first: number) => ({
    name: 'rig.csv',
    text: ['t,v', ...range(300).map((row) => `${first + row},${Math.sin(row / 5)}`)].join('\n'),
  });
  await app.open(rig(0));
  await app.press('Search');
  await app.open(rig(1000));
  await expect(app.notice('starts afresh')).toBeVisible();
  await expect(app.query).toHaveValue(/v\[1\d{3} \.\. 1\d{3}\]/);

  await app.open({
    name: 'bare.csv',
    text: range(300)
      .map((row) => Math.sin(row / 5))
      .join('\n'),
  });
  await app.press('Search');
  await app.button('Set interval').click();
  await page.getByLabel('Sampling interval').fill('10ms');
  await page.keyboard.press('Enter');
  await expect(app.query).toHaveValue(/\[\d(\.\d+)? \.\. \d(\.\d+)?\]/);
  await app.settled();
  await expect(app.alert).toHaveCount(0);
});

test('undo brings a closed table back, and then takes its opening back', async ({ app }) => {
  await app.open(small('kept.csv'));
  await app.run('select cov(a, b) from kept');
  await app.open(small('closed.csv', 8));
  await app.run('select a from closed');
  await app.press('Close closed');
  await app.press('Undo');
  expect((await app.csv())[1]).toEqual(['0', '8.5']);
  await app.press('Undo');
  await app.press('Undo');
  await expect(app.query).toHaveValue('select cov(a, b) from kept');
  await expect(app.button('Close closed')).toHaveCount(0);
});

test('undoing a sample takes its file and its label away', async ({ app, page }) => {
  await app.open(small('own.csv'));
  await app.openSample(/kiln/);
  await expect(page.getByText('Synthetic data.')).toBeVisible();
  await app.press('Undo');
  await expect(app.query).toHaveValue(/from own$/);
  await expect(page.getByText('Synthetic data.')).toHaveCount(0);
});

test('a file that changes on disk is kept as it was opened', async ({ app, page }, info) => {
  const path = info.outputPath('log.csv');
  for (const first of [1, 88]) {
    writeFileSync(path, small('', first).text);
    await page.getByLabel('Open files').setInputFiles(path);
    await app.settled();
  }
  appendFileSync(path, '\n3.5,4.5');
  await app.press('Keep both');
  await app.button('Import settings for log').click();
  await page.getByLabel('Missing marks').fill('4.5');
  await page.keyboard.press('Enter');
  await page.keyboard.press('Escape');
  await app.run('select log.a, log_2.a');
  expect((await app.csv()).slice(1).map(String)).toEqual(['0,88.5,1.5', '1,,4.5', '2,2.5,2.5']);
});

test('an empty result has no axis to zoom on', async ({ app }) => {
  await app.open(walksFile('walks.csv', 9, 2));
  await app.run('select xcorr(s0, s1) where time < 2000-01-01');
  await app.press('Zoom in');
  await expect(app.button('Reset zoom')).toBeDisabled();
  await app.press('Analyse all times again');
  expect(await app.csv()).toHaveLength(18);
});

test('series on different clocks get a step in one click', async ({ app }) => {
  const sensor = (name: string, step: number) =>
    timedFile(name, step, { v: range(0, 120, step).map((at) => Math.exp(-((at - 60) ** 2) / 8)) });
  await app.open(sensor('slow.csv', 1), sensor('fast.csv', 0.5));
  await app.run("select xcorr(slow.v, fast.v, 'normalize'='true')");
  await expect(app.notice(/share only 120 of 239 timestamps/)).toBeVisible();
  await app.press('Use a step of 1 s');
  await expect(app.query).toHaveValue(/'step'='1s'/);
  await expect(app.sentence).toContainText('move at the same time');
});

test('a list of 2,000 series renders few rows, is filtered, and its table closes', async ({
  app,
  page,
}) => {
  await app.open(walksFile('wide.csv', 20, 2000));
  const names = page
    .getByRole('group', { name: 'Tables and their series' })
    .getByRole('button', { name: /^s\d+$/ });
  expect(await names.count()).toBeLessThan(40);
  await page.getByLabel('Filter series').fill('s1999');
  await expect(names).toHaveText(['s1999']);
  await app.press('Correlation');
  await names.click();
  await expect(app.query).toHaveValue(/pearson\(s1999, s1\)/);
  await app.press('Close wide');
  await expect(app.result).toContainText('Drop CSV files');
  await expect(app.button('Download CSV')).toBeDisabled();
});

for (const header of [
  '<img src=x onerror=alert(1)>',
  '=1+1',
  '__proto__',
  'back`tick',
  '{a|rich}',
]) {
  test(`the header ${header} stays text everywhere`, async ({ app, page }) => {
    await app.open({ name: 'odd.csv', text: `${header},b\n-1.5,2.5\n4.5,1.5\n2.5,7.5` });
    const quoted = header === '__proto__' ? header : `\`${header.replaceAll('`', '``')}\``;
    await expect(app.query).toHaveValue(`select ${quoted}, b from odd`);
    await expect(app.button(header)).toBeVisible();
    const { x, y } = await pointIn(page.getByRole('application').first(), 0.5);
    await page.mouse.move(x, y);
    await expect(page.getByRole('tooltip')).toContainText(header);
    await expect(page.locator('img[src="x"]')).toHaveCount(0);
    await app.run(`select xcorr(${quoted}, b)`);
    expect((await app.download('Download IoTDB table')).toString()).toContain(
      `xcorr(odd.${quoted}, `,
    );
    await app.run(`select ${quoted}`);
    const safe = header.startsWith('=') ? `"'${header}"` : header;
    expect((await app.csv()).slice(0, 2)).toEqual([
      ['time', safe],
      ['0', '-1.5'],
    ]);
  });
}
