import { range } from 'd3-array';
import { drag, pointIn, timedFile } from './signals';
import { expect, test } from './workbench';

test.beforeEach(({ app }) => app.visit());

test('the cut is dragged, and given back to the data', async ({ app, page }) => {
  const strip = page.getByRole('application', { name: /^How alike/ });
  const cut = page.getByRole('slider', { name: 'Cut' });
  await drag(page, await pointIn(cut, 0.3), await pointIn(strip, 0.3, 0.95));
  await expect(app.query).toHaveValue(/'similarity'='0\.8\d*'/);
  await expect(app.sentence).toHaveText(/^It happens \d\d more times/);
  await app.press('Take it from the data');
  await expect(app.sentence).toHaveText(/^It happens 4 more times/);
});

test('the other series show around a match, and can be made to match too', async ({
  app,
  page,
}) => {
  await app.openSample(/pump clog/);
  const current = page.getByRole('checkbox', { name: 'current must match too' });
  await current.click();
  await expect(app.sentence).toHaveText(/^It happens 8 more times/);
  await page.getByRole('group', { name: /^Rows/ }).press('ArrowDown');
  await expect(page.getByRole('img', { name: 'temperature at the same times' })).toBeVisible();
  await current.click();
  await expect(app.sentence).toHaveText(/^It happens 5 more times/);
});

test('a kept pattern outlasts a reload, and is found in a file with another step', async ({
  app,
  page,
}) => {
  const event = (x: number) => (x > 0 && x < 1 ? Math.sin(3 * Math.PI * x) * (1 + x) : 0);
  const level = (rows: number, length: number, starts: number[]) =>
    range(rows).map((row) => starts.reduce((sum, at) => sum + event((row - at) / length), 0));
  await app.open(timedFile('first.csv', 60, { level: level(600, 40, [120]) }));
  await app.press('Search');
  await page.getByLabel('Pattern from').fill('2024-03-01 02:00');
  await page.getByLabel('Pattern to').fill('2024-03-01 02:40');
  await page.keyboard.press('Enter');
  await expect(app.sentence).toHaveText('It does not happen again.');
  await app.press('Keep pattern');
  await page.getByLabel('Name of the pattern').fill('Surge');
  await page.keyboard.press('Enter');

  await app.visit();
  await app.open(timedFile('second.csv', 20, { depth: level(3_000, 120, [450, 1_800]) }));
  await app.press('Search');
  await page.getByLabel('Kept patterns').selectOption({ label: 'Surge' });
  await expect(app.sentence).toHaveText(/^It happens 2 times in depth/);
  await app.press('Forget pattern');
  await expect(page.getByLabel('Kept patterns')).toHaveCount(0);
});

test('a find becomes a search, which outlasts a visit to another tab', async ({ app, page }) => {
  await app.openSample(/tank’s wandering/);
  await expect(page.getByRole('img', { name: /^No\. 1, laid over/ })).toBeVisible();
  await app.press('Search for no. 1');
  await expect(app.sentence).toHaveText(/^It happens 4 more times/);
  const query = await app.query.inputValue();
  await app.press('Discover');
  await expect(app.query).toHaveValue(/^select motifs/);
  await app.press('Search');
  await expect(app.query).toHaveValue(query);
});
