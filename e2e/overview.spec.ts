import { cumsum, range } from 'd3-array';
import { randomWalk, seededRandom } from '../src/core/base/random';
import { timedFile, walksFile } from './signals';
import { expect, test } from './workbench';

const ROWS = 1_500;
const source = randomWalk(ROWS + 12, 1);
const plant = timedFile('plant.csv', 60, {
  inlet: source.subarray(12),
  other: randomWalk(ROWS, 2),
  outlet: source.subarray(0, ROWS),
  pump: range(ROWS).map((row) => Math.floor(row / 250) % 2),
  meter: cumsum(Array.from({ length: ROWS }, seededRandom(3))),
});

test.beforeEach(({ app }) => app.visit());

const lanes = (app) => app.page.getByRole('group', { name: 'Lanes' }).getByRole('img');

test('a file opens on what follows what, and a click shows it', async ({ app, page }) => {
  await app.open(plant);
  await expect(app.query).toHaveValue('select * from plant');
  await expect(app.button('Overview')).toHaveAttribute('aria-pressed', 'true');
  await page.getByRole('button', { name: /outlet follows inlet by 12 min/ }).press('Enter');
  await expect(app.query).toHaveValue('select delay(outlet, inlet) from plant');
  await expect(app.sentence).toContainText('outlet follows inlet by 12 min');
  await expect(app.sentence).toBeFocused();
});

test('unrelated series get no finding, and their lanes scroll and overlay', async ({
  app,
  page,
}) => {
  await app.open(walksFile('walks.csv', 600, 12));
  await expect(page.getByRole('region', { name: 'Findings' })).toContainText('Nothing stood out');
  await app.press('Overlay s1');
  await page.getByRole('group', { name: 'Lanes' }).hover();
  await page.mouse.wheel(0, 5_000);
  await expect(lanes(app).last()).toHaveAccessibleName('s11 over time');
  await app.press('Overlay s11');
  await expect(lanes(app).first()).toHaveAccessibleName('s1 and s11, laid over each other');
});

test('text states get a lane, and can be a condition', async ({ app, page }) => {
  const rows = range(40).map((row) => `${row * 1.5},${row % 10 < 3 ? 'OPEN' : 'CLOSED'}`);
  await app.open({ name: 'line.csv', text: ['flow,valve', ...rows].join('\n') });
  await expect(lanes(app).last()).toHaveAccessibleName('valve over time');
  await page.getByRole('combobox', { name: 'Only while' }).selectOption({ label: 'valve' });
  await expect(app.query).toHaveValue("select flow from line where valve = 'OPEN'");
  await expect(app.result.getByText('filtered out').first()).toBeVisible();
  await page.getByRole('textbox', { name: 'Condition' }).fill("valve = 'OPEN' and flow < 10");
  await page.keyboard.press('Enter');
  await expect(app.notice('keeps 3 of the 40 rows')).toBeVisible();
});

test('a running total is noticed, and the controls write expressions', async ({ app, page }) => {
  await app.open(plant);
  await app.run('select pearson(meter, inlet) where pump = 1');
  await app.press('Use its changes');
  await page.getByRole('combobox', { name: 'Take B' }).selectOption('a formula');
  await page.getByRole('textbox', { name: 'Formula of B' }).fill('inlet-outlet');
  await page.keyboard.press('Enter');
  await expect(app.query).toHaveValue(
    'select pearson(difference(meter), inlet - outlet) from plant where pump = 1',
  );
  await app.settled();
  await app.button('Export').click();
  await expect(page.getByRole('textbox', { name: 'Command' })).toHaveValue(
    `warpline query "${await app.query.inputValue()}" plant.csv`,
  );
});

test('daily files are joined in one click, and stay so after a reload', async ({ app, page }) => {
  const [header, ...rows] = plant.text.split('\n');
  const day = (at) => ({
    name: `day${at}.csv`,
    text: [header, ...rows.slice(at * 500, at * 500 + 500)].join('\n'),
  });
  await app.open(...range(3).map(day));
  await app.press('Join them');
  await page.reload();
  await expect(app.query).toHaveValue('select * from joined');
  await expect(app.sentence).toContainText('5 series have 1,500 rows');
});
