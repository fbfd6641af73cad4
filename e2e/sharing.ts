import type { BrowserContext, BrowserContextOptions, Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { seededRandom } from '../src/core/base/random';
import { test as base, expect, Workbench } from './workbench';

export const MINE = { name: 'mine.csv', text: 'a,b\n1.5,2\n2.5,1\n4.5,7\n3.5,5\n' };
export const THEIRS = { name: 'theirs.csv', text: 'p,q\n9.5,1\n7.5,4\n8.5,2\n1.5,8\n' };
export const PUMP_QUERY = 'select cov(flow, head) from pump';

export function fixture(name: string) {
  return readFileSync(new URL(`../src/page/saved/saved-fixtures/${name}`, import.meta.url));
}

export const PUMP_LINK = `./#${fixture('link-v1.txt').toString().trim()}`;

/** Synthetic noise, which hardly compresses. */
export function noise(name: string, rows: number) {
  const random = seededRandom(7);
  const lines = Array.from({ length: rows }, () => `${random()},${random()}`);
  return { name, text: `u,v\n${lines.join('\n')}\n` };
}

export async function share(app: Workbench) {
  await app.button('Share').click();
  return app.page.getByRole('textbox', { name: 'Share link' }).inputValue();
}

export async function reload(app: Workbench) {
  await app.page.reload();
  await app.settled();
}

export async function newTab(context: BrowserContext, address = './') {
  const tab = new Workbench(await context.newPage());
  await tab.visit(address);
  return tab;
}

/** The store's records, and the sizes of its files. */
export function stored(page: Page) {
  return page.evaluate(async () => {
    const done = <T>(request: IDBRequest<T>) =>
      new Promise<T>((resolve) => (request.onsuccess = () => resolve(request.result)));
    if ((await indexedDB.databases()).length === 0) return { work: [], sizes: [] };
    const database = await done(indexedDB.open('warpline'));
    const all = (name: string) => done(database.transaction(name).objectStore(name).getAll());
    const [work, files] = [await all('work'), await all('files')];
    database.close();
    return { work, sizes: files.map((blob): number => blob.size) };
  });
}

export async function expectSaved(page: Page, query: string) {
  const queries = async () => (await stored(page)).work.map((record) => record.snapshot?.query);
  await expect.poll(queries).toContain(query);
}

/** Takes away what a page lacks when it is served over plain HTTP. */
export function withoutSecureFeatures(context: BrowserContext) {
  return context.addInitScript(() => {
    Reflect.deleteProperty(Crypto.prototype, 'subtle');
    Reflect.deleteProperty(Navigator.prototype, 'locks');
    Reflect.deleteProperty(Navigator.prototype, 'clipboard');
  });
}

type Receiver = (address: string, options?: BrowserContextOptions) => Promise<Workbench>;

/** `receiver` opens an address in another browser, which has nothing saved. */
export const test = base.extend<{ receiver: Receiver }>({
  receiver: async ({ browser }, use) => {
    const contexts: BrowserContext[] = [];
    const faults: string[] = [];
    await use(async (address, options) => {
      const context = await browser.newContext(options);
      contexts.push(context);
      context.on('weberror', (fault) => faults.push(fault.error().message));
      return newTab(context, address);
    });
    for (const context of contexts) await context.close();
    expect(faults).toEqual([]);
  },
});

export { expect };

export const MY_QUERY = 'select dtw(a, b) from mine';

export async function workOnMine(app: Workbench) {
  await app.visit();
  await app.open(MINE);
  await app.run(MY_QUERY);
}
