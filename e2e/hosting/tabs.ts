import type { Page } from '@playwright/test';
import { expect, Workbench } from '../workbench';

/** Waits until the tab's own release is stored, and the service worker of its folder serves it. */
export async function untilStored(page: Page) {
  const state = async () => {
    const script = document.querySelector<HTMLScriptElement>('script[src]')?.src ?? '';
    const registration = await navigator.serviceWorker.getRegistration();
    const { controller } = navigator.serviceWorker;
    return {
      isStored: (await caches.match(script)) !== undefined,
      nextWorker: (registration?.installing ?? registration?.waiting)?.state ?? 'none',
      ownWorker: controller?.scriptURL === new URL('sw.js', location.href).href && controller.state,
    };
  };
  await expect
    .poll(() => page.evaluate(state))
    .toEqual({ isStored: true, nextWorker: 'none', ownWorker: 'activated' });
}

export async function visitAndStore(app: Workbench, address: string) {
  await app.visit(address);
  await untilStored(app.page);
}

export async function openTab({ page }: Workbench, address: string) {
  const tab = new Workbench(await page.context().newPage());
  await visitAndStore(tab, address);
  return tab;
}

export function releaseOf({ page }: Workbench) {
  return page.locator('html').getAttribute('data-release');
}

export function storedReleases({ page }: Workbench) {
  return page.evaluate(() => caches.keys());
}

/** Uses what the first chart did not load: a script, a sample's file, and the worker once more. */
export async function expectLazyPartsToLoad(app: Workbench) {
  await app.page.bringToFront();
  await app.button('Help').click();
  await expect(app.page.getByRole('group', { name: 'How to use Warpline' })).toBeVisible();
  await app.page.keyboard.press('Escape');

  await app.page.workers()[0].evaluate(() => void setTimeout(() => self.close()));
  await expect(app.notice('was restarted')).toBeVisible();
  await app.settled();

  await app.openSample(/warm days/);
  await expect(app.sentence).toContainText('temp_min');
  await expect(app.alert).toHaveCount(0);
}
