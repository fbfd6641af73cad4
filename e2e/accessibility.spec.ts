import { AxeBuilder } from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { expect, test } from './workbench';

const VIEWS = [
  'Overview',
  'Correlation',
  'Lag',
  'Warping',
  'Symmetry',
  'Search',
  'Discover',
  'All pairs',
];

async function expectNoFindings(page: Page, view: string) {
  const { violations } = await new AxeBuilder({ page }).analyze();
  const findings = violations.flatMap(({ id, nodes }) =>
    nodes.map(({ html }) => `${id}: ${html.slice(0, 160)}`),
  );
  expect.soft(findings, view).toEqual([]);
}

for (const colorScheme of ['light', 'dark'] as const) {
  test.describe(colorScheme, () => {
    test.use({ colorScheme });

    test('no view has an axe finding', async ({ app, page }) => {
      await app.visit();
      await app.openSample(/kiln take/);
      for (const view of VIEWS) {
        await app.press(view);
        await expect(app.result.getByRole('img').first()).toBeVisible();
        await expectNoFindings(page, view);
      }
      await app.press('Search');
      await page.getByRole('radio', { name: 'Sketch' }).check();
      await expectNoFindings(page, 'sketch');
      await app.openSample(/slow batch/);
      await expectNoFindings(page, 'ranges');
    });

    test('no panel or message has one', async ({ app, page }) => {
      await app.visit();
      await app.open(
        { name: 'a.csv', text: 'Title\ndate,x\n01/02/2024,1\n01/02/2024,2' },
        { name: 'b.csv', text: '' },
      );
      for (const panel of ['Samples', 'Share', 'Export', 'Help', 'Import settings for a']) {
        await app.button(panel).click();
        await expect(page.getByRole('dialog')).not.toContainText('Loading…');
        await expectNoFindings(page, panel);
        await page.keyboard.press('Escape');
        await expect(app.button(panel)).toBeFocused();
      }
      await app.run('select cov(x, x)');
      await app.button('Export').click();
      await app.button('Show as IoTDB').click();
      await expectNoFindings(page, 'as IoTDB');
      await page.keyboard.press('Escape');
      await app.run('select nothing');
      await expectNoFindings(page, 'errors');
      await app.press('Close a');
      await expectNoFindings(page, 'no files');
    });
  });
}

test('Tab goes through the whole page, and each stop shows its focus', async ({ app, page }) => {
  await app.visit();
  for (let stops = 0; !(await app.query.evaluate((field) => field.matches(':focus'))); stops++) {
    expect(stops).toBeLessThan(100);
    await page.keyboard.press('Tab');
    const focused = await page.locator(':focus').evaluate((element) => {
      const shown = element.matches('[type=file]') ? element.parentElement : element;
      return { html: element.outerHTML, outline: getComputedStyle(shown ?? element).outlineStyle };
    });
    expect(focused.outline, focused.html).toBe('solid');
  }
});

for (const viewport of [
  { width: 1280, height: 720 },
  { width: 390, height: 844 },
]) {
  test(`at ${viewport.width} pixels, the answer shows without scrolling`, async ({ app, page }) => {
    await page.setViewportSize(viewport);
    await app.visit();
    await app.openSample(/kiln take/);
    for (const view of VIEWS) {
      await app.press(view);
      await expect(app.sentence).toBeInViewport({ ratio: 1 });
      await expect(app.result.getByRole('img').first()).toBeInViewport({ ratio: 1 });
      await expect(app.button('Undo')).toBeInViewport();
      await expect(page.getByRole('region', { name: 'Parameters' })).toBeInViewport();
      expect(await page.evaluate(() => document.documentElement.scrollWidth), view).toBe(
        viewport.width,
      );
    }
  });
}
