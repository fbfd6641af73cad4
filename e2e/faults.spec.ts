import type { Page } from '@playwright/test';
import { walksFile } from './signals';
import { expect, test } from './workbench';

const QUERY = 'select pearson(s0, s0)';

async function stopWorker(page: Page) {
  const [worker] = page.workers();
  await Promise.all([worker.waitForEvent('close'), worker.evaluate(() => void setTimeout(close))]);
}

test.beforeEach(async ({ app }) => {
  await app.visit();
  await app.open(walksFile('walks.csv', 5_000, 2));
  await app.run(QUERY);
});

test('a worker that dies is restarted with the files and the query', async ({ app, page }) => {
  await stopWorker(page);
  await expect(app.notice('was restarted')).toBeVisible();
  await app.settled();
  await expect(app.query).toHaveValue(QUERY);
  expect((await app.csv())[1]).toEqual(['1', '5000']);
});

test('a worker that dies again waits to be restarted', async ({ app, page }) => {
  await stopWorker(page);
  await expect(app.notice('was restarted')).toBeVisible();
  await app.settled();
  await stopWorker(page);
  await expect(app.alert).toContainText('stopped again');
  await app.run(`${QUERY} where time < 2024-03-01 00:00:10`);
  await app.press('Restart');
  expect((await app.csv())[1]).toEqual(['1', '10']);
});

test('a failed allocation is reported, and the next query runs', async ({ app, page }) => {
  await page.workers()[0].evaluate(() => {
    const { grow } = WebAssembly.Memory.prototype;
    WebAssembly.Memory.prototype.grow = function () {
      WebAssembly.Memory.prototype.grow = grow;
      return grow.call(this, 70_000);
    };
  });
  await app.run('select dtw(s0, s1)');
  await expect(app.alert).toContainText('ran out of memory');
  await expect(app.query).toHaveValue('select dtw(s0, s1)');
  await app.run('select dtw(s0, s0)');
  expect((await app.csv())[1]).toEqual(['0', '5000']);
});

test('a chart that throws leaves the rest of the page', async ({ app, page }) => {
  await page.evaluate(() => {
    CanvasRenderingContext2D.prototype.putImageData = () => {
      throw new Error('no images today');
    };
  });
  await app.run('select dtw(s0, s0)');
  await expect(app.result).toContainText('This chart could not be drawn');
  await expect(app.result.getByRole('img', { name: /warping pairs/ })).toBeVisible();
  expect((await app.csv())[1]).toEqual(['0', '5000']);
});

test('a heat map needs no canvas to be read back, which some browsers turn to noise', async ({
  app,
  page,
}) => {
  await page.evaluate(() => {
    const { prototype } = CanvasRenderingContext2D;
    const { putImageData } = prototype;
    Reflect.deleteProperty(prototype, 'getImageData');
    prototype.putImageData = function (image: ImageData) {
      document.body.dataset.shades = String(new Set(new Uint32Array(image.data.buffer)).size);
      putImageData.call(this, image, 0, 0);
    };
  });
  await app.run('select dtw(s0, s1)');
  await expect(page.locator('body')).toHaveAttribute('data-shades', /^\d{2,3}$/);
  await expect(app.result).not.toContainText('could not be drawn');
});
