import { range } from 'd3-array';
import { seededNormal } from '../src/core/base/random';
import { drag, pointIn, timedFile } from './signals';
import { expect, test, type Workbench } from './workbench';

const HOLIDAYS = [9, 20, 33];
const DAYS = 40;

/** Half-hourly demand with two peaks a day, but one on holidays. */
function demandFile() {
  const noise = seededNormal(1);
  const peak = (hour: number, at: number, width: number) => Math.exp(-(((hour - at) / width) ** 2));
  const demand = range(DAYS * 48).map((row) => {
    const hour = (row % 48) / 2;
    const isHoliday = HOLIDAYS.includes(Math.floor(row / 48));
    const shape = isHoliday ? peak(hour, 12, 6) : peak(hour, 7, 1.5) + peak(hour, 19, 2);
    return 100 * shape + noise();
  });
  return timedFile('city.csv', 1800, { demand });
}

const chart = (app: Workbench, name: RegExp) => app.page.getByRole('application', { name });
const slider = (app: Workbench, name: string) =>
  app.page.getByRole('slider', { name, exact: true });
const nearestDay = (time: string) => Math.round((Date.parse(time) - Date.UTC(2024, 2, 1)) / 864e5);

async function matchDays(app: Workbench, count: number) {
  await app.settled();
  return (await app.csv())
    .slice(1, count + 1)
    .map(([, start]) => nearestDay(start))
    .sort((a, b) => a - b);
}

test.beforeEach(async ({ app }) => {
  await app.visit();
  await app.open(demandFile());
});

test('a zoom and a drag across a day find the days like it', async ({ app, page }) => {
  await app.run(
    "select top_k_dtw_sliding_window(demand, [0, 1], 'k'='2', 'overlap'='false', 'normalize'='true')",
  );
  const target = chart(app, /^demand/);
  // Zooming at the left edge keeps it in place, and leaves half of the days in view.
  const edge = await pointIn(target, 0.001);
  await page.mouse.move(edge.x, edge.y);
  await page.mouse.wheel(0, -280 * Math.log(2));
  await expect(app.button('Reset zoom')).toBeEnabled();
  await expect(app.query).toHaveValue(/\[0, 1\]/);

  await drag(page, await pointIn(target, 9 / 20), await pointIn(target, 10 / 20));
  await expect(app.query).toHaveValue(/demand\[2024-03-10 00:00:00 \.\. 2024-03-10 23:30:00\]/);
  expect(await matchDays(app, 2)).toEqual([20, 33]);

  await drag(page, await pointIn(target, 9.5 / 20), await pointIn(target, 12.5 / 20));
  await expect(app.query).toHaveValue(/\[2024-03-13 00:00:00 \.\. 2024-03-13 23:30:00\]/);
  await drag(page, await pointIn(slider(app, 'Pattern end'), 0.5), await pointIn(target, 14 / 20));
  await expect(app.query).toHaveValue(/\[2024-03-13 00:00:00 \.\. 2024-03-14 23:30:00\]/);
});

test('a drag from the edge of a slim pattern selects afresh', async ({ app, page }) => {
  await app.press('Search');
  await page.getByLabel('Pattern from').fill('2024-03-10');
  await page.getByLabel('Pattern to').fill('2024-03-10 11:30');
  await page.keyboard.press('Enter');
  await app.settled();
  const end = await pointIn(chart(app, /^demand/), 11 / DAYS);
  await drag(page, await pointIn(slider(app, 'Pattern start'), 0.9), end);
  await expect(app.query).toHaveValue(/\[2024-03-10 00:00:00 \.\. 2024-03-11 23:30:00\]/);
});

test('a match shows its alignment, and becomes the pattern', async ({ app, page }) => {
  await app.press('Search');
  await page.getByLabel('Pattern from').fill('2024-03-10');
  await page.getByLabel('Pattern to').fill('2024-03-10 23:30');
  await page.keyboard.press('Enter');
  expect(await matchDays(app, 2)).toEqual([20, 33]);
  const [, [, start]] = await app.csv();
  await page.getByRole('button', { name: /^Match 1,/ }).click();
  await expect(page.getByRole('img', { name: /pattern above match 1/ })).toBeVisible();
  await app.press('Find more like this');
  await expect(page.getByLabel('Pattern from')).toHaveValue(start.slice(0, 19).replace('T', ' '));
  expect(await matchDays(app, 2)).toContain(9);
});

test('a sketch with a duration finds its shape', async ({ app, page }) => {
  await app.press('Search');
  await page.getByRole('radio', { name: 'Sketch' }).check();
  await page.getByLabel('Sketch duration').fill('1d');
  await page.keyboard.press('Enter');
  await app.press('Dip');
  const pad = chart(app, /^Sketch pad/);
  const hill = [
    [0.01, 0.9],
    [0.2, 0.8],
    [0.42, 0.15],
    [0.58, 0.15],
    [0.8, 0.8],
    [0.99, 0.9],
  ];
  await drag(page, ...(await Promise.all(hill.map(([x, y]) => pointIn(pad, x, y)))));
  await expect(app.query).toHaveValue(/demand, \[(-?\d+, ){47}-?\d+\]/);
  expect(await matchDays(app, 3)).toEqual(HOLIDAYS);
});

test('the threshold line is dragged, with a live count', async ({ app, page }) => {
  await app.run("select ptnsym(demand, 'window'='40', 'normalize'='true', 'k'='2')");
  const line = slider(app, 'Threshold line');
  await drag(
    page,
    await pointIn(line, 0.3),
    await pointIn(chart(app, /^Symmetry score/), 0.3, 0.6),
  );
  await expect(app.query).toHaveValue(/'normalize'='true', 'threshold'='0\.\d+'\)/);
  await app.settled();
  await app.unfold();
  const threshold = Number(await page.getByRole('textbox', { name: 'Threshold' }).inputValue());
  const scores = (await app.csv()).slice(1).map(([, , score]) => Number(score));
  expect(scores.length).toBeGreaterThan(2);
  expect(Math.max(...scores)).toBeLessThanOrEqual(threshold);
  await expect(line).toContainText(`${scores.length.toLocaleString('en-US')} windows`);
  await app.press('Undo');
  await expect(app.query).toHaveValue(/'k'='2'/);
});

test('a click on the symmetry map sets the window and goes there', async ({ app, page }) => {
  await app.run("select ptnsym(demand, 'window'='5', 'k'='2')");
  await expect(page.getByText(/take that window/)).toBeVisible();
  const { x, y } = await pointIn(chart(app, /^Window/), 20.5 / DAYS, 0.5);
  await page.mouse.click(x, y);
  await expect(app.query).toHaveValue(/'window'='[45]\d'/);
  await expect(slider(app, 'Zoom start')).toHaveAttribute('aria-valuetext', /^2024-03-(19|20)/);
});

test('the lag marker slides one series over the other', async ({ app, page }) => {
  await app.openSample(/kiln take/);
  await page.getByRole('radio', { name: 'Plain xcorr' }).check();
  const marker = slider(app, 'Lag marker');
  await expect(page.getByText('gas_flow, moved 90 s later')).toBeVisible();
  // The curve starts at six times the peak's lag either way, so a quarter across is −270 s.
  await drag(page, await pointIn(marker, 0.5), await pointIn(chart(app, /^Correlation/), 0.25));
  await expect(page.getByText('gas_flow, moved 270 s earlier')).toBeVisible();
  await marker.press('ArrowRight');
  await expect(marker).toHaveAttribute('aria-valuetext', '−265 s');
  await expect(app.result.locator('tr[aria-current]')).toContainText('−265');
});

test('two ranges are compared by dragging', async ({ app, page }) => {
  await app.press('Warping');
  await page
    .getByRole('radiogroup', { name: 'Source of A' })
    .getByRole('radio', { name: 'Range' })
    .check();
  await app.settled();
  const source = chart(app, /^demand:/);
  await drag(page, await pointIn(source, 1 / DAYS), await pointIn(source, 4 / DAYS));
  await expect(app.query).toHaveValue(
    /dtw\(demand\[.*\], demand\[2024-03-02 00:00:00 \.\. 2024-03-04 23:30:00\]/,
  );
  await app.settled();
  await expect(app.sentence).toHaveText(/the two ranges of demand are .* apart/);
});

test('whatever a pointer does, keys do too', async ({ app, page }) => {
  await app.run(
    "select top_k_dtw_sliding_window(demand, demand[2024-03-10 .. 2024-03-11], 'k'='2')",
  );
  await chart(app, /^demand/).press('+');
  await expect(slider(app, 'Zoom start')).toHaveAttribute('aria-valuetext', /^2024-03-10/);
  await chart(app, /^demand/).press('0');
  await slider(app, 'Pattern position').press('ArrowRight');
  await slider(app, 'Pattern end').press('ArrowLeft');
  await expect(app.query).toHaveValue(/\[2024-03-10 01:00:00 \.\. 2024-03-11 00:00:00\]/);
  await app.settled();
  await page.getByRole('group', { name: /^Rows/ }).press('ArrowDown');
  await expect(app.button('Find more like this')).toBeVisible();

  await app.run("select top_k_dtw_sliding_window(demand, [0, 0, 0], 'k'='2')");
  await chart(app, /^Sketch pad/).press('ArrowRight');
  await page.keyboard.press('ArrowUp');
  await expect(app.query).toHaveValue(/\[0, [1-9]\d*, 0\]/);

  await app.run("select ptnsym(demand, 'threshold'='100')");
  await slider(app, 'Threshold line').press('ArrowUp');
  await expect(app.query).toHaveValue(/'threshold'='1[1-9]\d'/);
});
