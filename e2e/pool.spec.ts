import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { ROOT, Scratch } from './install/scratch';
import { walksFile } from './signals';
import { expect, test, type Workbench } from './workbench';

const FILES = [walksFile('long.csv', 300_000, 1), { name: 'part.csv', text: partOfASine() }];
const QUERY = "select top_k_dtw_sliding_window(s0, p, 'k'='3')";

function partOfASine() {
  return ['p', ...Array.from({ length: 2000 }, (_, row) => Math.sin(row / 99))].join('\n');
}

/** Searches, and counts the answers and errors that the engine's worker gets from its threads. */
async function searchInPage(app: Workbench, { breakThreads = false, query = QUERY, address = '' }) {
  await app.visit(address);
  await expect.poll(() => app.page.workers().length).toBe(1);
  const [engine] = app.page.workers();
  await engine.evaluate((breaks) => {
    const heard = { outputs: 0, errors: 0 };
    class Watched extends Worker {
      constructor(url, options) {
        super(url, options);
        this.addEventListener('message', ({ data }) => (heard.outputs += Number('output' in data)));
        this.addEventListener('error', () => heard.errors++);
        if (breaks) this.postMessage(null);
      }
    }
    Object.assign(self, { heard, Worker: Watched });
  }, breakThreads);
  await app.open(...FILES);
  await app.run(query);
  const csv = (await app.download('Download CSV')).toString();
  return { csv, ...(await engine.evaluate<{ outputs: number; errors: number }>('heard')) };
}

/** It returns only if no thread keeps the process alive. */
function searchByCommand(query = QUERY) {
  const paths = FILES.map(({ name }) => test.info().outputPath(name));
  FILES.forEach(({ text }, index) => writeFileSync(paths[index], text));
  const words = ['bin/warpline.js', 'query', query, ...paths];
  return execFileSync(process.execPath, words, { encoding: 'utf8', stdio: 'pipe' });
}

test.skip(availableParallelism() < 2, 'One core has no pool.');

test('a long search has tasks done by other workers', async ({ app }) => {
  const { csv, outputs, errors } = await searchInPage(app, { breakThreads: false });
  expect([outputs > 0, errors]).toEqual([true, 0]);
  expect(csv).toBe(searchByCommand());
});

test('such a worker that crashes costs only time', async ({ app }) => {
  const { csv, errors } = await searchInPage(app, { breakThreads: true });
  expect(errors).toBeGreaterThan(0);
  expect(csv).toBe(searchByCommand());
  await expect(app.alert).toHaveCount(0);
});

test('a search by shape is the same where threads share memory, and where not', async ({ app }) => {
  const query = QUERY.replace(')', ", 'normalize'='true')");
  const scratch = new Scratch(test.info().outputPath('server'));
  try {
    const { address } = await scratch.serve(ROOT, 'node', 'bin/warpline.js', '--port', '0');
    for (const place of ['', address]) {
      const { csv, outputs, errors } = await searchInPage(app, { query, address: place });
      expect(await app.page.evaluate('crossOriginIsolated')).toBe(place === address);
      expect([outputs > 0, errors]).toEqual([true, 0]);
      expect(csv).toBe(searchByCommand(query));
    }
  } finally {
    await scratch.remove();
  }
});
