import { rmSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import {
  expect,
  expectSaved,
  fixture,
  MINE,
  MY_QUERY,
  newTab,
  noise,
  PUMP_LINK,
  PUMP_QUERY,
  reload,
  share,
  stored,
  test,
  THEIRS,
  withoutSecureFeatures,
  workOnMine,
} from './sharing';
import type { Workbench } from './workbench';

/** What a user can read off the charts' handles: the zoom, the ranges and the markers. */
function handles(app: Workbench) {
  return app.result
    .getByRole('slider')
    .evaluateAll((sliders) => sliders.map((slider) => slider.ariaValueText));
}

test('one press shares a sample by name, with its zoom and selection', async ({
  app,
  context,
  receiver,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await app.visit();
  const unzoomed = await handles(app);
  await app.page.getByRole('button', { name: /^Match 2/ }).click();
  await app.settled();
  const link = await share(app);
  await expect(app.notice('on the clipboard')).toBeVisible();
  expect(await app.page.evaluate(() => navigator.clipboard.readText())).toBe(link);
  expect(link.length).toBeLessThan(600);
  expect(await share(app)).toBe(link);
  await expect(app.page.getByRole('button', { name: /Share/ })).toHaveCount(1);

  const other = await receiver(link);
  expect(await other.query.inputValue()).toBe(await app.query.inputValue());
  await expect(other.page.getByRole('button', { name: /^Match 2/, pressed: true })).toBeVisible();
  expect(await handles(other)).toEqual(await handles(app));
  expect(await handles(other)).not.toEqual(unzoomed);
});

test('a refused clipboard leaves the link selected in its textbox', async ({ app, page }) => {
  await page.addInitScript(() => {
    navigator.clipboard.write = () => Promise.reject(new Error('refused'));
    document.execCommand = () => false;
  });
  await app.visit();
  expect(await share(app)).toContain('#v2.');
  await expect(app.notice('refused the clipboard')).toBeVisible();
  await expect(page.getByRole('textbox', { name: 'Share link' })).toBeFocused();
});

test('a link carries the needed data exactly, says so, and leaves other files out', async ({
  app,
  receiver,
}) => {
  await app.visit();
  await app.open(MINE, noise('noise.csv', 500));
  await app.run('select * from noise');
  const sent = await app.csv();
  const link = await share(app);
  await expect(app.page.getByRole('dialog')).toContainText(/contains your data.*noise\.csv/);
  const other = await receiver(link);
  expect(await other.csv()).toEqual(sent);
  await other.run(MY_QUERY);
  await expect(other.alert).toContainText('No open table');
});

test('import settings, closed tables and table names travel', async ({ app, receiver }) => {
  const rows = '2020-01-01T00:00:01Z,1,4,2\n2020-01-01T00:00:02Z,5,3,7\n';
  await app.visit(PUMP_LINK);
  await app.run('select flow from pump');
  expect(await (await receiver(await share(app))).csv()).toEqual(await app.csv());

  await app.open(
    { name: 'old.csv', text: `Time,root.sg.d1.s,root.sg.d2.s,root.sg.d3.s\n${rows}` },
    { name: 'new.csv', text: `Time,root.sg.d1.x,root.sg.d1.y,root.sg.d1.z\n${rows}` },
  );
  await app.press('Close root.sg.d3');
  await app.run('select s from `old.d1`');
  const other = await receiver(await share(app));
  expect(await other.csv()).toEqual(await app.csv());
  await expect(other.button('Close root.sg.d2')).toBeVisible();
  await expect(other.button('Close root.sg.d3')).toHaveCount(0);
});

test('the view of all pairs takes all its files along', async ({ app, receiver }) => {
  await app.visit();
  await app.open(MINE, THEIRS);
  await app.run(MY_QUERY);
  await app.press('All pairs');
  const other = await receiver(await share(app));
  await expect(other.sentence).toContainText('6 pairs');
});

test('a link to large data asks for the file, and checks it, also over plain HTTP', async ({
  app,
  receiver,
}) => {
  const large = noise('large.csv', 5_000);
  await app.visit();
  await app.open(large);
  await app.run('select cov(u, v) from large');
  const link = await share(app);
  await expect(app.page.getByRole('dialog')).toContainText('too large for a link');
  expect(link.length).toBeLessThan(600);

  const other = await receiver('./');
  await withoutSecureFeatures(other.page.context());
  await other.page.goto('about:blank');
  await other.visit(link);
  await expect(other.notice('Open or drop large.csv')).toBeVisible();
  await other.open({ ...large, text: large.text.replace('0.', '1.') });
  await expect(other.alert).toContainText('its content differs');
  await other.open({ ...large, name: 'renamed.txt' });
  await expect(other.alert).toHaveCount(0);
  expect(await other.csv()).toEqual(await app.csv());
  await reload(other);
  expect(await other.csv()).toEqual(await app.csv());

  const sendersTab = await newTab(app.page.context(), link);
  expect(await sendersTab.csv()).toEqual(await app.csv());
});

test('small data can be left out, and another file used in its place', async ({
  app,
  receiver,
}) => {
  await workOnMine(app);
  await share(app);
  await app.page.getByRole('switch', { name: 'Put the data in the link' }).click();
  await expect(app.page.getByRole('dialog')).toContainText('The data is left out');
  const other = await receiver(await app.page.getByLabel('Share link').inputValue());
  await other.open({ name: 'mine.csv', text: 'a,b\n1.5,1.5\n0.5,0.5\n' });
  await other.press('Use it anyway');
  expect((await other.csv())[1]).toEqual(['0', '2']);
});

test('a project file opens by drop, and holds what was read though the file is gone', async ({
  app,
  receiver,
}, info) => {
  const path = info.outputPath('large.csv');
  const { text } = noise('large.csv', 5_000);
  writeFileSync(path, text);
  await app.visit();
  await app.page.getByLabel('Open files').setInputFiles(path);
  await app.run('select cov(u, v) from large');
  await expect.poll(async () => (await stored(app.page)).sizes).toEqual([text.length]);
  rmSync(path);
  await share(app);
  const project = await app.download('Save project file');

  const other = await receiver('./');
  await other.page.evaluate(
    (bytes) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([Uint8Array.from(bytes)], 'download'));
      dispatchEvent(new DragEvent('drop', { dataTransfer }));
    },
    [...project],
  );
  await other.settled();
  expect(await other.csv()).toEqual(await app.csv());
});

test('a project file of version 1 opens by the picker, with a way back', async ({ app }) => {
  await workOnMine(app);
  await app.open({ name: 'pump.warpline', text: fixture('project-v1.warpline') });
  expect((await app.csv())[1]).toEqual(['8', '7']);
  await app.press('Back to my own work');
  await expect(app.query).toHaveValue(MY_QUERY);
});

test('Result is busy from page load until the linked result is drawn', async ({ app, page }) => {
  await page.addInitScript(() => {
    const observer = new MutationObserver(() => {
      const result = document.querySelector('[aria-label=Result][aria-busy=false]');
      if (!result) return;
      observer.disconnect();
      document.title = `${result.querySelector('h2')?.textContent} ${!!result.querySelector('canvas')}`;
    });
    observer.observe(document, { subtree: true, childList: true, attributes: true });
  });
  await app.visit(PUMP_LINK);
  expect(await page.title()).toMatch(/flow.* true$/);
});

test('a link never overwrites saved work, even when tweaked and reloaded', async ({
  app,
  context,
}) => {
  const tweaked = 'select pearson(flow, head) from pump';
  await workOnMine(app);
  await expectSaved(app.page, MY_QUERY);
  await app.page.close();

  const visit = await newTab(context, PUMP_LINK);
  await visit.open(THEIRS);
  await visit.run(tweaked);
  await reload(visit);
  await expect(visit.query).toHaveValue(tweaked);
  await expect((await newTab(context)).query).toHaveValue(MY_QUERY);
  await visit.press('Show it as it was sent');
  await expect(visit.query).toHaveValue(PUMP_QUERY);
  await visit.press('Back to my own work');
  await expect(visit.query).toHaveValue(MY_QUERY);
  await reload(visit);
  await expect(visit.query).toHaveValue(MY_QUERY);
});

test('a newcomer who opens a file after a link finds it again', async ({ app, context }) => {
  await app.visit(PUMP_LINK);
  await app.open(MINE);
  await app.run(MY_QUERY);
  await expect((await newTab(context)).query).toHaveValue(MY_QUERY);
});

test('a link pasted into an open tab opens, and Back returns', async ({ app, page }) => {
  await workOnMine(app);
  await page.goto(PUMP_LINK);
  await expect(app.query).toHaveValue(PUMP_QUERY);
  await page.goBack();
  await expect(app.query).toHaveValue(MY_QUERY);
  await page.goForward();
  await expect(app.query).toHaveValue(PUMP_QUERY);
  await reload(app);
  expect((await app.csv())[1]).toEqual(['8', '7']);
});

test('a bad link or project file gets a clear message, and destroys nothing', async ({
  app,
  page,
  context,
}) => {
  const huge = gzipSync(Buffer.alloc(2 ** 28)).toString('base64url');
  const links = {
    'cut off': PUMP_LINK.slice(0, -30),
    damaged: `${PUMP_LINK.slice(0, -40)}AAAA${PUMP_LINK.slice(-36)}`,
    'newer version': PUMP_LINK.replace('v1.', 'v3.'),
    '32 MiB': `./#v1.${huge.length}.${huge}`,
  };
  await workOnMine(app);
  const answer = await app.csv();
  for (const [words, link] of Object.entries(links)) {
    await page.goto(link);
    await expect(app.alert).toContainText(words);
    const fresh = await newTab(context, link);
    await expect(fresh.alert).toContainText(words);
    await expect(fresh.query).toHaveValue(MY_QUERY);
    await fresh.page.close();
  }
  await app.open({ name: 'cut.warpline', text: fixture('project-v1.warpline').subarray(0, 99) });
  await expect(app.alert).toContainText('cut.warpline is cut off or damaged');
  await app.open({ name: 'next.warpline', text: 'warpline-project 3\n' });
  await expect(app.alert).toContainText('next.warpline was made by a newer version');
  expect(await app.csv()).toEqual(answer);
});
