import type { Page } from '@playwright/test';
import { writeFileSync } from 'node:fs';
import {
  expect,
  expectSaved,
  fixture,
  MINE,
  MY_QUERY,
  newTab,
  noise,
  PUMP_QUERY,
  reload,
  share,
  stored,
  test,
  THEIRS,
  withoutSecureFeatures,
  workOnMine,
} from './sharing';
import { Workbench } from './workbench';

const THEIR_QUERY = 'select cov(p, q) from theirs';
const SAMPLE = /synthetic_heartbeat/;
const STORE_V1 = JSON.parse(fixture('store-v1.json').toString());
/** Many seconds of work, from a file small enough for a link. */
const LONG_FILE = { name: 'long.csv', text: `u,v\n${'1.5,3\n2.5,1\n0.5,2\n'.repeat(100_000)}` };
const LONG_QUERY = 'select dtw(u, v) from long';

function plant(page: Page, store: typeof STORE_V1, version = 1) {
  return page.evaluate(
    ([{ work, files }, version]) =>
      new Promise<void>((resolve) => {
        const request = indexedDB.open('warpline', version);
        request.onupgradeneeded = () => {
          const [records, blobs] = ['work', 'files'].map((name) =>
            request.result.createObjectStore(name),
          );
          for (const id in work) records.put(work[id], id);
          for (const key in files) blobs.put(new Blob([files[key]]), key);
        };
        request.onsuccess = () => resolve(request.result.close());
      }),
    [store, version],
  );
}

async function startLongWork(app: Workbench) {
  await app.visit();
  await app.open(LONG_FILE);
  await app.query.fill(LONG_QUERY);
  await app.query.press('Enter');
  await expect(app.button('Cancel')).toBeVisible();
  await expect.poll(async () => (await stored(app.page)).sizes).toHaveLength(1);
}

async function expectRunning(app: Workbench) {
  await expect(app.query).toHaveValue(LONG_QUERY);
  await expect(app.page.getByRole('progressbar', { name: 'Computing' })).toBeVisible();
  await expect(app.notice('died')).toHaveCount(0);
}

async function crash(page: Page) {
  const session = await page.context().newCDPSession(page);
  const crashed = page.waitForEvent('crash');
  session.send('Page.crash').catch(() => undefined);
  await crashed;
}

test('a first visit saves nothing', async ({ app, page }) => {
  await app.visit();
  expect(await page.evaluate(() => indexedDB.databases())).toEqual([]);
});

test('a reload at once restores the files and the analysis', async ({ app }) => {
  await app.visit();
  await app.open(MINE, THEIRS);
  const first = await app.query.inputValue();
  await reload(app);
  expect(await app.query.inputValue()).toBe(first);
  await app.run(MY_QUERY);
  await reload(app);
  await expect(app.query).toHaveValue(MY_QUERY);
  await app.press('All pairs');
  await reload(app);
  await expect(app.sentence).toContainText('6 pairs');
});

test('a store of version 1 opens, with its import settings', async ({ app, page }) => {
  await app.visit();
  await plant(page, STORE_V1);
  await reload(app);
  expect(await app.query.inputValue()).toBe(PUMP_QUERY);
  await app.run('select flow from pump');
  await reload(app);
  expect((await app.csv())[2]).toEqual(['2024-02-02T00:00:00.000Z', '2.5']);
});

for (const [words, record, version] of [
  ['newer version', { version: 3, savedAt: 1 }, 1],
  ['newer version', { version: 3, savedAt: 1 }, 2],
  ['damaged', { version: 1, savedAt: 1, snapshot: 'x' }, 1],
] as const) {
  test(`saved work that cannot be read is reported and kept: ${words}, in database ${version}`, async ({
    app,
    page,
  }) => {
    await app.visit();
    await plant(page, { work: { earlier: record }, files: {} }, version);
    await reload(app);
    await expect(app.notice(words)).toBeVisible();
    await app.open(MINE);
    await app.run(MY_QUERY);
    expect((await stored(page)).work).toContainEqual(record);
  });
}

test('a file is stored once, as a copy that outlives a change on disk', async ({
  app,
  page,
}, info) => {
  await page.addInitScript(() => {
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (value, key) {
      if (value instanceof Blob) sessionStorage.puts += ` ${value.constructor.name}`;
      return put.call(this, value, key);
    };
    sessionStorage.puts ??= 'puts:';
  });
  const path = info.outputPath('large.csv');
  const { text } = noise('large.csv', 150_000);
  writeFileSync(path, text);
  await app.visit();
  await page.getByLabel('Open files').setInputFiles(path);
  await app.run('select cov(u, v) from large');
  const answer = await app.csv();
  await expect.poll(async () => (await stored(page)).sizes).toEqual([text.length]);
  writeFileSync(path, 'u,v\n1,2\n');
  await reload(app);
  expect(await app.csv()).toEqual(answer);
  await app.run('select u from large');
  await expectSaved(page, 'select u from large');
  expect(await page.evaluate(() => sessionStorage.puts)).toBe('puts: Blob');
  await app.press('Close large');
  await expect.poll(async () => (await stored(page)).sizes).toEqual([]);
});

test('a blocked store gives a notice, and the app goes on', async ({ app, page }) => {
  await page.addInitScript(() => {
    for (const name of ['indexedDB', 'localStorage', 'sessionStorage']) {
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException('Access is denied.', 'SecurityError');
        },
      });
    }
  });
  await workOnMine(app);
  await expect(app.notice('storage is blocked')).toBeVisible();
  expect((await app.csv())[1][1]).toBe('4');
  expect(await share(app)).toContain('#v2.');
});

test('a full store gives a notice, and the app goes on', async ({ app, context, baseURL }) => {
  await app.visit();
  const session = await context.newCDPSession(app.page);
  const { origin } = new URL(baseURL ?? '');
  await session.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 1 });
  await app.open(MINE);
  await app.run(MY_QUERY);
  await expect(app.notice('storage is full')).toBeVisible();
  expect((await app.csv())[1][1]).toBe('4');
});

test('the next visit asks for a file that the store had no room for', async ({ app, page }) => {
  await page.addInitScript(() => {
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (value, key) {
      if (value instanceof Blob) throw new DOMException('No room.', 'QuotaExceededError');
      return put.call(this, value, key);
    };
  });
  await workOnMine(app);
  await expect(app.notice(/mine\.csv is not saved.*storage is full/)).toBeVisible();
  await reload(app);
  await expect(app.notice('mine.csv could not be saved')).toBeVisible();
  await app.open(MINE);
  await expect(app.query).toHaveValue(MY_QUERY);
  await expect(app.button('Download CSV')).toBeEnabled();
});

test('two tabs each keep their own work', async ({ app, context }) => {
  await workOnMine(app);
  const second = await newTab(context);
  await expect(second.query).toHaveValue(MY_QUERY);
  await second.open(THEIRS);
  await second.run(THEIR_QUERY);
  await second.press('Close mine');
  await reload(app);
  await reload(second);
  await expect(app.query).toHaveValue(MY_QUERY);
  await expect(app.button('Download CSV')).toBeEnabled();
  await expect(second.query).toHaveValue(THEIR_QUERY);

  await app.page.close();
  await second.button('Help').click();
  await second.press('Reopen');
  await expect(second.query).toHaveValue(MY_QUERY);
});

test('one button forgets everything, and another tab does not bring it back', async ({
  app,
  page,
  context,
}) => {
  await workOnMine(app);
  const second = await newTab(context);
  await app.button('Help').click();
  await app.press('Forget everything');
  await expect(app.query).toHaveValue(SAMPLE);
  await expect(second.notice('forgotten in another tab')).toBeVisible();
  await second.run('select cov(a, b) from mine');
  await expect(second.button('Download CSV')).toBeEnabled();
  expect(await stored(page)).toEqual({ work: [], sizes: [] });
  expect(await page.evaluate(() => localStorage.length + sessionStorage.length)).toBe(0);
  await reload(app);
  await expect(app.query).toHaveValue(SAMPLE);
});

for (const host of ['a secure host', 'a plain HTTP host']) {
  test.describe(`on ${host}`, () => {
    test.beforeEach(async ({ context }) => {
      if (host.includes('plain')) await withoutSecureFeatures(context);
    });

    test('after the tab died at work, the next visit asks first', async ({ app, context }) => {
      await startLongWork(app);
      await crash(app.page);
      const next = await newTab(context);
      await reload(next);
      await expect(next.notice('died while working on long.csv')).toBeVisible();
      await expect(next.button('Close long')).toHaveCount(0);
      await next.button('Run it again').click();
      await expectRunning(next);
      await next.page.reload();
      await expectRunning(next);
    });

    test('a reload, a close or another tab at work is no death', async ({ app, context }) => {
      await startLongWork(app);
      await app.page.reload();
      await expectRunning(app);
      await app.page.close();
      for (let count = 0; count < 2; count++) {
        const next = new Workbench(await context.newPage());
        await next.page.goto('./');
        await expectRunning(next);
      }
    });
  });
}

test('a link that killed its tab asks too, and can be opened with the query stopped', async ({
  app,
  receiver,
}) => {
  await startLongWork(app);
  await app.press('Cancel');
  const link = await share(app);
  const victim = await receiver('./');
  await victim.page.goto(link);
  await expectRunning(victim);
  await crash(victim.page);

  const next = await newTab(victim.page.context(), link);
  await next.press('Only read the files');
  await expect(next.query).toHaveValue(LONG_QUERY);
  await expect(next.notice('The query was stopped')).toBeVisible();
  await next.run('select cov(u, v) from long');
  await expect(next.button('Download CSV')).toBeEnabled();
});
