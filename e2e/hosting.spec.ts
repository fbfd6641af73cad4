import type { Page } from '@playwright/test';
import { gzipSync } from 'node:zlib';
import { PUBLIC_ADDRESS, Releases, SITE } from './hosting/releases';
import { StaticHost } from './hosting/static-host';
import {
  expectLazyPartsToLoad,
  openTab,
  releaseOf,
  storedReleases,
  untilStored,
  visitAndStore,
} from './hosting/tabs';
import { test as base, expect } from './workbench';

const FIRST_LOAD_BYTES = 400_000;

base.use({ serviceWorkers: 'allow' });

const test = base.extend<{ host: StaticHost }, { releases: Releases }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from it.
  host: async ({}, use) => {
    const host = new StaticHost();
    await host.start();
    await use(host);
    host.stop();
  },
  releases: [
    // eslint-disable-next-line no-empty-pattern
    async ({}, use) => {
      const releases = new Releases();
      await use(releases);
      await releases.remove();
    },
    { scope: 'worker' },
  ],
});

test.describe('the first visit', () => {
  test('loads at most 400 KB gzipped for its chart, and only then stores the site', async ({
    app,
    page,
    host,
  }) => {
    await page.addInitScript(() => {
      const { serviceWorker } = navigator;
      const register = serviceWorker.register.bind(serviceWorker);
      serviceWorker.register = (...args) => {
        document.body.dataset.chartsByThen = String(document.querySelectorAll('canvas').length);
        return register(...args);
      };
    });
    await visitAndStore(app, host.deploy('/', SITE));
    await expect(page.locator('body')).toHaveAttribute('data-charts-by-then', /^[1-9]/);

    const storingStart = host.served.findIndex(({ path }) => path === '/sw.js');
    const loaded = host.served.slice(0, storingStart);
    const names = loaded.map(({ path }) => path).join(' ');
    const bytes = loaded.reduce((sum, { body }) => sum + gzipSync(body).length, 0);
    console.log(`First load: ${bytes} bytes gzipped`);
    expect(names).toContain('/assets/worker-');
    expect(names).toContain('.woff2');
    expect(bytes, names).toBeLessThanOrEqual(FIRST_LOAD_BYTES);
  });

  test('fetches the whole font only for a letter that needs it', async ({ app, page, host }) => {
    const loadedFaces = () =>
      page.evaluate(() => [...document.fonts].filter(({ status }) => status === 'loaded').length);
    await app.visit(host.deploy('/', SITE));
    await expect.poll(loadedFaces).toBe(1);
    await app.open({ name: 'mesures.csv', text: 'débit,höhe\n1,2\n2,5\n3,4\n' });
    await expect.poll(loadedFaces).toBe(2);
  });

  test('works where service workers are refused', async ({ app, page, host }) => {
    await page.addInitScript(() => Reflect.deleteProperty(Navigator.prototype, 'serviceWorker'));
    await app.visit(host.deploy('/', SITE));
    await expectLazyPartsToLoad(app);
  });
});

test.describe('offline', () => {
  for (const subPath of ['/', '/my tools/warpline/']) {
    test(`everything works at ${subPath} after one visit`, async ({ app, page, host }) => {
      const address = host.deploy(subPath, SITE);
      await visitAndStore(app, address);
      host.stop();
      await page.reload();
      await app.settled();
      await expectLazyPartsToLoad(app);
      const tab = await openTab(app, `${address}index.html?from=mail`);
      await expect(tab.result.locator('canvas').first()).toBeVisible();
    });
  }

  test('a fallback page is never kept in the place of a script', async ({ app, page, host }) => {
    host.headers = { 'Cache-Control': 'max-age=600' };
    host.hasFallback = true;
    host.missing = /Help-.*\.js$/;
    const address = host.deploy('/', SITE);
    await app.visit(address);
    await expect.poll(() => host.served.some(({ path }) => path === '/sw.js')).toBe(true);
    const isInstalling = async () =>
      !!(await navigator.serviceWorker.getRegistration())?.installing;
    const pages = () => host.served.filter(({ path }) => path === '/index.html').length;
    // The visit, the copy to store, and the fallback.
    await expect.poll(pages).toBeGreaterThanOrEqual(3);
    await expect.poll(() => page.evaluate(isInstalling)).toBe(false);

    host.missing = undefined;
    await visitAndStore(app, address);
    host.stop();
    await expectLazyPartsToLoad(app);
  });

  test('a host that never answers does not hold the page up', async ({ app, page, host }) => {
    await visitAndStore(app, host.deploy('/', SITE));
    host.isSilent = true;
    await page.reload();
    await app.settled();
    await expect(app.result.locator('canvas').first()).toBeVisible();
  });
});

test.describe('an update', () => {
  // In one process, so that each release is built once.
  test.describe.configure({ mode: 'default', timeout: 180_000 });

  test('comes with the next load, past the HTTP cache', async ({ app, page, host, releases }) => {
    host.headers = { 'Cache-Control': 'max-age=600' };
    const address = host.deploy('/app/', SITE);
    await visitAndStore(app, address);
    host.deploy('/app/', await releases.folderOf('second'));
    await page.goto('about:blank');
    await visitAndStore(app, address);
    expect(await releaseOf(app)).toBe('second');

    host.stop();
    await page.reload();
    await app.settled();
    expect(await releaseOf(app)).toBe('second');
  });

  test('leaves an open tab its files', async ({ app, host, releases }) => {
    await visitAndStore(app, host.deploy('/app/', SITE));
    host.deploy('/app/', await releases.folderOf('second'));
    await expectLazyPartsToLoad(app);
  });

  test('leaves a tab its files after a forced reload', async ({ app, page, host, releases }) => {
    await visitAndStore(app, host.deploy('/app/', SITE));
    const devtools = await page.context().newCDPSession(page);
    await Promise.all([
      page.waitForEvent('load'),
      devtools.send('Page.reload', { ignoreCache: true }),
    ]);
    await untilStored(page);
    host.deploy('/app/', await releases.folderOf('second'));
    await expectLazyPartsToLoad(app);
  });

  test('in other tabs keeps an old release until it is closed', async ({ app, host, releases }) => {
    async function updateInNewTab(name: string) {
      const tab = await openTab(app, host.deploy('/app/', await releases.folderOf(name)));
      expect(await releaseOf(tab)).toBe(name);
      return tab;
    }
    await visitAndStore(app, host.deploy('/app/', SITE));
    const [oldest] = await storedReleases(app);
    await (await updateInNewTab('second')).page.close();
    await (await updateInNewTab('third')).page.close();
    await expectLazyPartsToLoad(app);

    await app.page.goto('about:blank');
    const kept = await storedReleases(await updateInNewTab('fourth'));
    expect(kept).toHaveLength(2);
    expect(kept).not.toContain(oldest);
  });

  test('that is half uploaded is not stored', async ({ app, page, host, releases }) => {
    await visitAndStore(app, host.deploy('/app/', await releases.folderOf('second')));
    host.deploy('/app/', await releases.folderOf('third'));
    host.missing = /\.csv$/;
    const outcome = await page.evaluate(async () => {
      const registration = await navigator.serviceWorker.ready;
      await registration.update();
      const worker = registration.installing;
      await new Promise((resolve) => worker?.addEventListener('statechange', resolve));
      return worker?.state;
    });
    expect(outcome).toBe('redundant');

    host.stop();
    await page.reload();
    await app.settled();
    expect(await releaseOf(app)).toBe('second');
    await expectLazyPartsToLoad(app);
  });

  test('spares another installation on the origin', async ({ app, host, releases }) => {
    await visitAndStore(app, host.deploy('/', SITE));
    const inner = host.deploy('/beta/', await releases.folderOf('second'));
    await visitAndStore(app, inner);
    expect(await releaseOf(app)).toBe('second');
    for (const name of ['third', 'fourth']) {
      await visitAndStore(app, host.deploy('/', await releases.folderOf(name)));
    }

    host.stop();
    await app.visit(host.origin);
    expect(await releaseOf(app)).toBe('fourth');
    await app.visit(inner);
    expect(await releaseOf(app)).toBe('second');
    await expectLazyPartsToLoad(app);
  });

  test('built with SITE_URL has a link preview there', async ({ app, page, host, releases }) => {
    const address = host.deploy('/app/', await releases.folderOf('second'));
    await app.visit(address);
    const property = (name: string) => page.locator(`meta[property="og:${name}"]`);
    await expect(property('title')).toHaveAttribute('content', /Warpline/);
    await expect(property('image')).toHaveAttribute('content', `${PUBLIC_ADDRESS}/preview.png`);
    expect(await imageSize(page, `${address}preview.png`)).toBe('1200x630');
  });
});

test.describe('the security policy', () => {
  async function watchViolations(page: Page) {
    const violated: string[] = [];
    await page.exposeFunction('reportViolation', (directive: string) => violated.push(directive));
    await page.addInitScript(
      `addEventListener('securitypolicyviolation', (event) => reportViolation(event.effectiveDirective))`,
    );
    return violated;
  }

  test('is not violated by ordinary use', async ({ app, page, host }) => {
    const violated = await watchViolations(page);
    await visitAndStore(app, host.deploy('/app/', SITE));
    for (const question of [/kiln/, /rain/, /batch/, /press/]) await app.openSample(question);
    await expectLazyPartsToLoad(app);
    await app.open({ name: 'mesures.csv', text: 'débit,höhe\n1,2\n2,5\n3,4\n' });
    await app.run('select pearson(`débit`, `höhe`) from mesures');
    expect(await app.csv()).toHaveLength(2);
    await app.button('Export').click();
    await app.download('Download PNG');
    await app.download('Download SVG');
    await page.keyboard.press('Escape');
    await app.button('Share').click();
    await app.download('Save project file');
    expect(violated).toEqual([]);
  });

  test('stops inline code and requests to another origin', async ({ app, page, host }) => {
    const violated = await watchViolations(page);
    await app.visit(host.deploy('/', SITE));
    const other = new StaticHost();
    await other.start();
    const elsewhere = other.deploy('/', SITE);
    await page.evaluate(async (address) => {
      const script = document.createElement('script');
      script.textContent = 'document.title = "ran"';
      document.head.append(script);
      await fetch(address, { mode: 'no-cors' }).catch(() => undefined);
    }, elsewhere);
    other.stop();
    await expect.poll(() => violated).toEqual(['script-src-elem', 'connect-src']);
    await expect(page).not.toHaveTitle('ran');
    expect(other.served).toEqual([]);
  });
});

test('the manifest starts at the sub-path, and has its icons', async ({ app, page, host }) => {
  const address = host.deploy('/app/', SITE);
  await app.visit(address);
  const devtools = await page.context().newCDPSession(page);
  const { manifest, errors } = await devtools.send('Page.getAppManifest');
  expect(errors).toEqual([]);
  expect(manifest.startUrl).toBe(address);
  expect(await imageSize(page, `${address}icon-192.png`)).toBe('192x192');
  expect(await imageSize(page, `${address}icon-512.png`)).toBe('512x512');
});

function imageSize(page: Page, address: string) {
  return page.evaluate(async (src) => {
    const image = Object.assign(new Image(), { src });
    await image.decode();
    return `${image.naturalWidth}x${image.naturalHeight}`;
  }, address);
}
