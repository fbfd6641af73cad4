import { test as base, expect, type Locator, type Page } from '@playwright/test';
import { readFile } from 'node:fs/promises';

export type FileToOpen = string | { name: string; text: string | Buffer };

/** The page as a user or an outside script sees it: by roles and names. */
export class Workbench {
  readonly result: Locator;
  readonly query: Locator;
  readonly sentence: Locator;
  readonly alert: Locator;

  constructor(readonly page: Page) {
    this.result = page.getByRole('region', { name: 'Result' });
    this.query = page.getByRole('textbox', { name: 'Query' });
    this.sentence = this.result.getByRole('heading', { level: 2 });
    this.alert = page.getByRole('alert');
  }

  async visit(address = './') {
    await this.page.goto(address);
    await this.settled();
  }

  async settled() {
    await expect(this.result).toHaveAttribute('aria-busy', 'false');
  }

  button(name: string) {
    return this.page.getByRole('button', { name, exact: true });
  }

  notice(text: string | RegExp) {
    return this.page.getByRole('status').filter({ hasText: text });
  }

  async open(...files: FileToOpen[]) {
    const payloads = files.map(async (file) => ({
      name: typeof file === 'string' ? (file.split(/[\\/]/).at(-1) ?? file) : file.name,
      mimeType: 'text/csv',
      buffer: typeof file === 'string' ? await readFile(file) : Buffer.from(file.text),
    }));
    await this.page.getByLabel('Open files').setInputFiles(await Promise.all(payloads));
    await this.settled();
  }

  async run(query: string) {
    await this.query.fill(query);
    await this.query.press('Enter');
    await this.settled();
  }

  async press(name: string) {
    await this.button(name).click();
    await this.settled();
  }

  async unfold() {
    await this.page.getByText('More settings').click();
  }

  async openSample(question: string | RegExp) {
    await this.button('Samples').click();
    await this.page.getByRole('dialog').getByRole('button', { name: question }).click();
    await this.settled();
  }

  async download(button: string) {
    const [download] = await Promise.all([
      this.page.waitForEvent('download'),
      this.button(button).click(),
    ]);
    return readFile(await download.path());
  }

  /** The downloaded result as cells, heading first. Not for cells that hold a comma. */
  async csv() {
    const text = (await this.download('Download CSV')).toString();
    return text
      .trimEnd()
      .split('\n')
      .map((line) => line.split(','));
  }
}

/** Every test also fails on an uncaught error, or on a request to another origin. */
export const test = base.extend<{ app: Workbench }>({
  app: async ({ page, context }, use) => {
    const faults: string[] = [];
    page.on('pageerror', (error) => faults.push(error.message));
    context.on('request', (request) => {
      const { protocol, hostname } = new URL(request.url());
      const isLocal = ['127.0.0.1', 'localhost'].includes(hostname);
      if (protocol.startsWith('http') && !isLocal) faults.push(request.url());
    });
    await use(new Workbench(page));
    expect(faults).toEqual([]);
  },
});

export { expect };
