import { walksFile } from './signals';
import { expect, test } from './workbench';

test.beforeEach(({ app }) => app.visit());

test('long work shows progress, leaves the page alive, and is cancelled', async ({ app, page }) => {
  await app.open(walksFile('long.csv', 300_000, 2));
  await app.query.fill('select dtw(s0, s1)');
  await app.query.press('Enter');
  await expect(page.getByRole('progressbar')).toBeVisible();
  await expect(app.result).toHaveAttribute('aria-busy', 'true');
  await expect(app.button('Download CSV')).toBeDisabled();
  await app.button('Zoom in').click();
  await expect(app.button('Reset zoom')).toBeEnabled();
  await app.press('Cancel');
  await expect(app.notice('stopped before its answer')).toBeVisible();
  await expect(app.sentence).toContainText('Outdated');

  await app.query.press('Enter');
  await app.run('select pearson(s0, s0)');
  expect((await app.csv())[1]).toEqual(['1', '300000']);
});

test('a table of a million rows scrolls to its end', async ({ app, page }) => {
  await app.open(walksFile('long.csv', 500_001, 2));
  await app.run('select xcorr(s0, s1)');
  await page.getByRole('group', { name: /^Rows/ }).evaluate((table) => table.scrollTo(0, 1e9));
  await expect(app.result.getByRole('row').last()).toContainText('500,000');
  await expect(app.result.getByRole('table')).toHaveAttribute('aria-rowcount', '1000002');
  expect(await app.result.getByRole('row').count()).toBeLessThan(20);
});

test('all pairs of a wide file fill in as they come, and can be cancelled', async ({
  app,
  page,
}) => {
  await app.open(walksFile('wide.csv', 20_000, 200));
  // Typed, as the tab would stop such long work by itself, perhaps before the click.
  await app.query.fill('select pairs(*)');
  await app.query.press('Enter');
  await expect(page.getByRole('application', { name: /^Matrix/ })).toBeVisible();
  await expect(app.sentence).toContainText('Comparing');
  await app.button('Cancel').click();
  await expect(app.sentence).toContainText('stopped before its end');
});

test('a first answer of discovery has all its charts', async ({ app }) => {
  await app.open(walksFile('long.csv', 300_000, 1));
  await app.query.fill("select anomalies(s0, 'window'='600')");
  await app.query.press('Enter');
  await expect(app.notice('A first answer')).toBeVisible();
  await expect(app.result.locator('[data-waiting="0"]')).toBeAttached();
  await expect(app.result).not.toContainText('could not be made');
  await app.button('Cancel').click();
});
