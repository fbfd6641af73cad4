// Drives the built page in Chromium, on a synthetic file of a million rows.
import { chromium, type Page } from '@playwright/test';
import { once } from 'node:events';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { findChromium, QUIET_FLAGS } from '../../e2e/chromium';
import { siteFiles } from '../../src/cli/site-files';
import { median, report } from '../measure';
import { timeToDrawn, watchLongTasks } from '../page/stopwatch';
import { syntheticCsv } from '../synthetic-csv';

const TRIES = 7;
/** Long enough for a symmetry map to finish, so that each try starts from rest. */
const REST_MS = 1_000;

const PATTERN = 'a[2024-01-05 00:00:00 .. 2024-01-05 00:02:07]';
const SEARCH = `select top_k_dtw_sliding_window(a, ${PATTERN}, 'k'='10', 'overlap'='false'`;
const SYMMETRY = "select ptnsym(a, 'window'='64', 'normalize'='true'";

interface View {
  readonly name: string;
  readonly query: string;
  readonly slider: string;
}

const VIEWS: readonly View[] = [
  { name: 'ptnsym', query: `${SYMMETRY}, 'threshold'='0.05')`, slider: 'Threshold' },
  { name: 'ptnsym, best 5', query: `${SYMMETRY}, 'overlap'='false', 'k'='5')`, slider: 'Window' },
  {
    name: 'xcorr',
    query: "select xcorr(a, b, 'normalize'='true', 'maxLag'='1000')",
    slider: 'Longest lag',
  },
  { name: 'search', query: `${SEARCH})`, slider: 'Matches (k)' },
  { name: 'shape search', query: `${SEARCH}, 'normalize'='true')`, slider: 'Matches (k)' },
  { name: 'shape search, band 13', query: `${SEARCH}, 'normalize'='true')`, slider: 'Band' },
  { name: 'dtw, band 20', query: "select dtw(a, b, 'band'='20')", slider: 'Band' },
];

async function reportTries(
  page: Page,
  name: string,
  atMost: number,
  attempt: (index: number) => Promise<number>,
): Promise<void> {
  const times: number[] = [];
  for (let index = 0; index < TRIES; index++) {
    await page.waitForTimeout(REST_MS);
    times.push(await attempt(index));
  }
  const detail = `${Math.min(...times).toFixed(0)} to ${Math.max(...times).toFixed(0)} ms`;
  report({ name: `page: ${name}`, value: median(times), unit: 'ms', target: { atMost }, detail });
}

async function enter(page: Page, query: string): Promise<void> {
  await page.getByRole('textbox', { name: 'Query' }).fill(query);
  await page.keyboard.press('Enter');
}

async function measureView(page: Page, { name, query, slider }: View): Promise<void> {
  await timeToDrawn(page, 'keydown', () => enter(page, query));
  await page.locator('details.more').evaluate((more: HTMLDetailsElement) => (more.open = true));
  await page.getByRole('slider', { name: slider, exact: true }).focus();
  await reportTries(page, `${name}, ${slider} slider to chart`, 200, (index) =>
    timeToDrawn(page, 'keydown', () => page.keyboard.press(index % 2 ? 'ArrowLeft' : 'ArrowRight')),
  );
  await page.getByRole('application').first().hover();
  await reportTries(page, `${name}, zoom to chart`, 50, () =>
    timeToDrawn(page, 'wheel', () => page.mouse.wheel(0, -60)),
  );
  await page.getByRole('button', { name: 'Reset zoom' }).click();
}

async function measureCancel(page: Page): Promise<void> {
  await reportTries(page, 'Cancel', 100, async () => {
    await enter(page, "select dtw(a, b, 'band'='20000')");
    const cancel = page.getByRole('button', { name: 'Cancel' });
    await cancel.waitFor();
    return timeToDrawn(page, 'click', () => cancel.click());
  });
}

const folder = await mkdtemp(path.join(tmpdir(), 'warpline-'));
const file = path.join(folder, 'walks.csv');
await writeFile(file, syntheticCsv(1_000_000));
const site = await siteFiles(process.env.TEST_SITE ?? 'dist');
const server = createServer(site).listen(0, '127.0.0.1');
await once(server, 'listening');
const browser = await chromium.launch({ executablePath: findChromium(), args: QUIET_FLAGS });
try {
  const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  const visit = async (): Promise<Page> => {
    const fresh = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    await fresh.goto(address);
    await fresh.locator('[aria-label=Result][aria-busy=false]').waitFor();
    await fresh.waitForTimeout(REST_MS);
    await watchLongTasks(fresh);
    return fresh;
  };
  const drop = (on: Page): Promise<number> =>
    timeToDrawn(on, 'change', () => on.getByLabel('Open files').setInputFiles(file));

  const page = await visit();
  await reportTries(page, 'drop to first chart, in a new tab', 1_500, async () => {
    const fresh = await visit();
    return drop(fresh).finally(() => fresh.close());
  });
  await drop(page);
  await page.locator('[aria-label=Findings][aria-busy=false]').waitFor();
  for (const view of VIEWS) await measureView(page, view);
  await measureCancel(page);

  const tasks = await page.evaluate<number[]>('longTasks');
  report({
    name: 'page: longest main-thread task',
    value: Math.max(50, ...tasks),
    unit: 'ms',
    target: { atMost: 100 },
    detail: `${tasks.length} tasks of 50 ms or more; shorter ones are not seen`,
  });
} finally {
  await browser.close();
  server.close();
  await rm(folder, { recursive: true });
}
