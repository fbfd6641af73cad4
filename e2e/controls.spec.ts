import { walksFile } from './signals';
import { expect, test } from './workbench';

test.beforeEach(async ({ app }) => {
  await app.visit();
  await app.open(walksFile('walks.csv', 400, 3));
});

test('picking a function starts from the helpful settings, in the query', async ({ app }) => {
  await expect(app.query).toHaveValue('select * from walks');
  await app.press('Lag');
  await expect(app.query).toHaveValue('select delay(s0, s1) from walks');
  await app.press('Symmetry');
  await expect(app.query).toHaveValue(
    /ptnsym\(s0, 'window'='10s', 'normalize'='true', 'warp'='false', 'overlap'='false', 'k'='5'\)/,
  );
  await app.press('Search');
  await expect(app.query).toHaveValue(
    /\(s0, s0\[.* \.\. .*\], 'k'='auto', 'overlap'='false', 'normalize'='true', 'stretch'='2'/,
  );
  await expect(app.sentence).toContainText('It does not happen again');
});

test('controls and query stay in step both ways, and a typed query stays as typed', async ({
  app,
  page,
}) => {
  const typed = 'SELECT ptnsym(s2, "window"="7")';
  await app.run(typed);
  await expect(app.query).toHaveValue(typed);
  await expect(app.button('Symmetry')).toHaveAttribute('aria-pressed', 'true');
  await expect(page.getByRole('textbox', { name: 'Window' })).toHaveValue('7');
  await app.unfold();
  await expect(page.getByRole('switch', { name: 'Relative to height' })).not.toBeChecked();

  await page.getByRole('slider', { name: 'Window' }).press('ArrowRight');
  await page.getByRole('textbox', { name: 'How many' }).fill('3');
  await page.getByRole('combobox', { name: 'Series', exact: true }).selectOption({ label: 's1' });
  await expect(app.query).toHaveValue("select ptnsym(s1, 'window'='8', 'k'='3') from walks");
  await app.settled();
  expect(await app.csv()).toHaveLength(4);
});

test('a bad value in a field is refused in place', async ({ app, page }) => {
  await app.run('select ptnsym(s0)');
  await page.getByRole('textbox', { name: 'Window' }).fill('0');
  await page.keyboard.press('Enter');
  await expect(app.alert).toHaveText(
    'Window must be a whole number, 1 or more, or a duration such as 2h.',
  );
  await expect(app.query).toHaveValue('select ptnsym(s0)');
});

test('a bad query points at its fault, and leaves the last result outdated', async ({ app }) => {
  await app.run('select pearson(s0, s1)');
  await app.run('select pearson(s0, s11)');
  await expect(app.alert).toContainText('The nearest are s1');
  await expect(app.alert.locator('mark')).toHaveText('s11');
  await expect(app.sentence).toHaveText(/^Outdated.*s0 and s1/);
  await expect(app.button('Download CSV')).toBeDisabled();
  await app.press('Undo');
  await expect(app.alert).toHaveCount(0);
  await expect(app.button('Download CSV')).toBeEnabled();
});

test('“Analyse only what I see” writes the zoom into the query; undo and redo follow', async ({
  app,
  page,
}) => {
  await app.run('select cov(s0, s1)');
  await app.press('Zoom in');
  await app.press('Analyse only what I see');
  await expect(app.query).toHaveValue(
    /where time >= 2024-03-01 00:01:\d\d\S* and time <= 2024-03-01 00:0[45]/,
  );
  expect(Number((await app.csv())[1][1])).toBeCloseTo(200, -1);
  await page.keyboard.press('Control+z');
  await expect(app.query).toHaveValue('select cov(s0, s1)');
  await expect(app.button('Reset zoom')).toBeEnabled();
  await page.keyboard.press('Control+Shift+z');
  await expect(app.query).toHaveValue(/where/);
});

test('table rows and marks are linked, and stacked charts share zoom and cursor', async ({
  app,
  page,
}) => {
  await app.run("select ptnsym(s0, 'window'='20', 'k'='3', 'overlap'='false')");
  const row = app.result.getByRole('row').nth(1);
  await row.hover();
  await expect(page.locator('.hover-span')).toHaveCount(3);
  await row.click();
  await expect(app.button('Reset zoom')).toBeEnabled();
  await app.settled();
  await page.locator('.chosen-span').hover({ force: true });
  await expect(page.locator('.cursor')).toHaveCount(3);
  await expect(row).toHaveClass('hovered');
});

test('all pairs ranks the lags, and a click opens a pair', async ({ app, page }) => {
  await app.openSample(/kiln take/);
  await app.press('All pairs');
  await expect(app.sentence).toHaveText(/10 pairs: temperature follows gas_flow by 90 s/);
  await page.getByRole('button', { name: /oxygen\s*35 s after gas_flow/ }).click();
  await expect(app.sentence).toHaveText(/^oxygen follows gas_flow by 35 s, inversely/);

  await app.press('All pairs');
  await page.getByRole('radio', { name: 'Covariance' }).check();
  const matrix = page.getByRole('application', { name: /^Matrix/ });
  await matrix.click({ position: { x: 10, y: ((await matrix.boundingBox())?.height ?? 0) - 10 } });
  await expect(app.query).toHaveValue('select cov(feed_rate, temperature) from synthetic_kiln');
});
