// The command, the bridge, and the page in Chromium.
import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { chromium, expect as expectInPage } from '@playwright/test';
import { afterAll, describe, expect, test } from 'vitest';
import { findChromium, QUIET_FLAGS } from '../chromium';
import { ADDRESS, opened, ROOT } from './answers';
import { warpline } from './command';
import { admin, everySecond, noise, START } from './seeding';

const ROWS = 140_000;
const flow = noise(ROWS, 8).map((value, row) => value + 20 * Math.sin(row / 5_000));
const heat = flow.map((value, row) => (row === 77_777 ? 500 : value / 2));
await admin.insert('root.test.page.`mill-1`', everySecond(ROWS), { flow, heat });
const library = await opened(ROOT);

const FROM = 'from root.test.page.`mill-1`';
const SHORT = `select xcorr(flow, heat) ${FROM} where time < ${START + 100_000}`;
const LONG = `select pearson(flow, heat) ${FROM}`;

describe('the command', () => {
  test('writes the library’s bytes, and nothing else but the sentence', async () => {
    const result = await library.query(SHORT);
    expect(await warpline(ADDRESS, ['query', SHORT]).ended).toEqual({
      status: 0,
      stdout: await result.csv(),
      stderr: `${[result.sentence, ...result.notices].join('\n')}\n`,
    });
  });

  test('describes a path', async () => {
    const { stdout } = await warpline(ADDRESS, ['describe', 'root.test.page']).ended;
    expect(stdout).toMatch(/heat +140,000 +2025-03-01T00:00:00.000Z .* every 1 s/);
  });

  test.each([[['query', SHORT]], [['--port', '0']]])(
    'exits 1 on a bad login: %j',
    async (words) => {
      const { status, stdout, stderr } = await warpline(ADDRESS, words, 'hunter2').ended;
      expect([status, stdout]).toEqual([1, '']);
      expect(stderr).toMatch(/^warpline: IoTDB at .* refused the login of “root”[^\n]*\n$/);
    },
  );
});

describe('the bridge', async () => {
  const serving = warpline(ADDRESS, ['--port', '0']);
  afterAll(() => void serving.child.kill());
  while (!serving.text.stdout.includes('Ctrl+C') && serving.child.exitCode === null) {
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
  const printed = new URL(/http\S+/.exec(serving.text.stdout)[0]);
  const bridge = printed.searchParams.get('bridge');

  const post = (name: string, headers: object, body = {}) =>
    new Promise((resolve) =>
      request(new URL(`bridge/${name}`, printed), { method: 'POST', headers }, (response) =>
        resolve(response.resume().statusCode),
      ).end(JSON.stringify(body)),
    );

  test('answers only its own page, with the printed token', async () => {
    expect(await post('about', { bridge, origin: printed.origin })).toBe(200);
    expect(await post('about', {})).toBe(403);
    expect(await post('about', { bridge: '0'.repeat(bridge.length) })).toBe(403);
    expect(await post('about', { bridge, origin: 'http://other.invalid' })).toBe(403);
    expect(await post('about', { bridge, host: `other.invalid:${printed.port}` })).toBe(403);
  });

  test('takes series and ranges, and no SQL', async () => {
    const series = { table: 'root.test.page.`mill-1`', name: 'flow', kind: 'number' };
    const read = { series, range: { from: 0, to: START * 1000 }, most: 5 };
    expect(await post('read', { bridge }, read)).toBe(200);
    expect(await post('query', { bridge }, { sql: 'show databases' })).toBe(400);
    expect(await post('read', { bridge }, { ...read, most: '5 offset 1' })).toBe(400);
    const oddName = { ...series, name: 'flow`, test.page.`mill-1`.`heat' };
    expect(await post('read', { bridge }, { ...read, series: oddName })).toBe(502);
  });

  test('lets the page find, chart and analyse series, and its link says how to connect', async () => {
    const browser = await chromium.launch({ executablePath: findChromium(), args: QUIET_FLAGS });
    const shown = expectInPage.configure({ timeout: 60_000 });
    try {
      const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
      const answers: Promise<Buffer>[] = [];
      page.context().on('response', (response) => {
        if (response.url().includes('/bridge/'))
          answers.push(response.body().catch(() => Buffer.of()));
      });
      const result = page.getByRole('region', { name: 'Result' });
      const run = async (query: string, words: string) => {
        await page.getByRole('textbox', { name: 'Query' }).fill(query);
        await page.keyboard.press('Enter');
        await shown(result).toContainText(words);
        await shown(result).toHaveAttribute('aria-busy', 'false');
      };

      await page.goto(printed.href);
      await page.getByRole('searchbox', { name: 'Search the server' }).fill('mill-1');
      await shown(
        page.getByRole('region', { name: 'IoTDB server' }).getByRole('group'),
      ).toHaveCount(1);
      await page.getByRole('button', { name: 'root.test.page.`mill-1`', exact: true }).click();
      await shown(result).toContainText('2 series have 280,000 points');
      await shown(result).toHaveAttribute('aria-busy', 'false');
      const moved = Buffer.concat(await Promise.all(answers));
      expect(moved.includes('"greatest":500')).toBe(true);
      expect(moved.length).toBeLessThan((16 * ROWS * 2) / 3);

      for (const query of [SHORT, LONG]) {
        const expected = await library.query(query);
        await run(query, expected.sentence);
        const download = page.waitForEvent('download');
        await page.getByRole('button', { name: 'Download CSV' }).click();
        expect(readFileSync(await (await download).path(), 'utf8')).toBe(await expected.csv());
      }

      await page.getByRole('button', { name: 'Share', exact: true }).click();
      const field = page.getByRole('textbox', { name: 'Share link' });
      await shown(field).toHaveValue(/#/);
      const link = await field.inputValue();
      expect(link).not.toContain(bridge);

      const other = await browser.newPage();
      await other.goto(link);
      await shown(other.getByRole('alert').first()).toContainText(
        `Run warpline --iotdb ${ADDRESS} --user NAME`,
      );
      await other.goto(printed.href + new URL(link).hash);
      await shown(other.getByRole('region', { name: 'Result' })).toContainText('over 140,000 rows');
    } finally {
      await browser.close();
    }
  });
});
