// The system's own Firefox, driven by WebDriver BiDi.
import { test as base, expect } from '@playwright/test';
import { existsSync } from 'node:fs';
import { mkdtemp, readdir, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { launch, type Browser, type BrowserContext, type Page } from 'puppeteer-core';
import { SITE } from '../hosting/releases';
import { StaticHost } from '../hosting/static-host';

function findFirefox() {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const onPath = ['firefox-esr', 'firefox'].flatMap((name) =>
    folders.map((folder) => path.join(folder, name)),
  );
  const found = process.env.FIREFOX_PATH || onPath.find((file) => existsSync(file));
  if (found) return found;
  throw new Error(
    'These tests need Firefox. Install it (on Debian: firefox-esr), or set FIREFOX_PATH.',
  );
}

function preferences(downloads: string) {
  return {
    'browser.download.folderList': 2,
    'browser.download.dir': downloads,
    'browser.download.alwaysOpenPanel': false,
    // Keeps the browser from calling its maker's servers.
    'network.dns.disabled': true,
    'network.connectivity-service.enabled': false,
  };
}

export class Tab {
  constructor(
    readonly page: Page,
    private readonly downloads: string,
  ) {}

  async settled() {
    await this.page.waitForSelector('[aria-label="Result"][aria-busy="false"]');
  }

  async open(file: string) {
    await (await this.page.$('input[type="file"]'))?.uploadFile(file);
    await this.settled();
  }

  async run(query: string) {
    await this.page.$eval(
      'textarea#query',
      (field, text) => {
        field.focus();
        field.value = text;
      },
      query,
    );
    await this.page.keyboard.press('Enter');
    await this.settled();
  }

  async press(name: string) {
    await this.page.locator(`::-p-aria([name="${name}"][role="button"])`).click();
  }

  async download(button: string) {
    await this.press(button);
    // Firefox makes an empty file first, and writes to another beside it.
    const content = async () => {
      const names = await readdir(this.downloads);
      const isWhole = names.length === 1 && !names[0].endsWith('.part');
      return isWhole ? readFile(path.join(this.downloads, names[0])) : Buffer.alloc(0);
    };
    await expect.poll(async () => (await content()).length).toBeGreaterThan(0);
    const bytes = await content();
    for (const name of await readdir(this.downloads)) await rm(path.join(this.downloads, name));
    return bytes;
  }

  async csv() {
    return (await this.download('Download CSV')).toString();
  }
}

interface Firefox {
  readonly browser: Browser;
  readonly downloads: string;
  readonly home: string;
}

/** `visit` opens the app, or a link, with nothing saved. Any uncaught error fails the test. */
export const test = base.extend<{ visit(link?: string): Promise<Tab> }, { firefox: Firefox }>({
  firefox: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from it.
    async ({}, use) => {
      const downloads = await mkdtemp(path.join(tmpdir(), 'warpline-downloads-'));
      const browser = await launch({
        browser: 'firefox',
        executablePath: findFirefox(),
        extraPrefsFirefox: preferences(downloads),
        defaultViewport: { width: 1440, height: 900 },
        timeout: 100_000,
      });
      const host = new StaticHost();
      await host.start();
      await use({ browser, downloads, home: host.deploy('/', SITE) });
      await browser.close();
      host.stop();
      await rm(downloads, { recursive: true });
    },
    { scope: 'worker' },
  ],
  visit: async ({ firefox: { browser, downloads, home } }, use) => {
    const contexts: BrowserContext[] = [];
    const faults: unknown[] = [];
    await use(async (link = home) => {
      const context = await browser.createBrowserContext();
      contexts.push(context);
      const tab = new Tab(await context.newPage(), downloads);
      tab.page.on('pageerror', (error) => faults.push(error));
      await tab.page.goto(link);
      await tab.settled();
      return tab;
    });
    for (const context of contexts) await context.close();
    expect(faults).toEqual([]);
  },
});

export { expect };
