import { once } from 'node:events';
import { cp, mkdtemp, readdir, readFile, rm, stat, symlink, writeFile } from 'node:fs/promises';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { SITE } from './hosting/releases';
import { ROOT, run, Scratch } from './install/scratch';
import { test as base, expect, type Workbench } from './workbench';

const EXAMPLE = path.join(import.meta.dirname, 'fixtures/examples/pearson');
/** From IoTDB's manual. */
const EXAMPLE_ANSWER = 0.5630881927754872;

const test = base.extend<{ scratch: Scratch }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from it.
  scratch: async ({}, use) => {
    const scratch = new Scratch(await mkdtemp(path.join(tmpdir(), 'warpline-install-')));
    await use(scratch);
    await scratch.remove();
  },
});

async function expectExampleToRun(app: Workbench, address: string) {
  await app.visit(address);
  await app.open(`${EXAMPLE}.csv`);
  await app.run((await readFile(`${EXAMPLE}.sql`, 'utf8')).trim());
  const [, row] = await app.csv();
  expect(row.map(Number)).toContainEqual(expect.closeTo(EXAMPLE_ANSWER, 12));
}

const THROUGH_THE_LIBRARY = `
  import { open } from 'warpline';
  const [query, file] = process.argv.slice(1);
  process.stdout.write(await (await (await open([file])).query(query)).csv());`;

const TYPED_USE = `
  import { open, WarplineError, type Cell } from 'warpline';
  const { rows } = await (await open([{ name: 'a.csv', content: '' }])).query('');
  export const used: [Record<string, Cell>[], string] = [[...rows], WarplineError.name];
  // @ts-expect-error A query is text.
  await (await open([])).query(1);`;

async function expectThreeDoorsToAgree(app: Workbench, folder: string) {
  const command = path.join(folder, 'node_modules/.bin/warpline');
  for (const name of ['cov', 'pearson', 'dtw', 'ptnsym', 'xcorr', 'top-k']) {
    const stem = path.join(path.dirname(EXAMPLE), name);
    const asked = [(await readFile(`${stem}.sql`, 'utf8')).trim(), `${stem}.csv`];
    await app.open(asked[1]);
    await app.run(asked[0]);
    const csv = (await app.download('Download CSV')).toString();
    const answers = await Promise.all([
      run(folder, command, 'query', ...asked),
      run(folder, 'node', '--input-type=module', '-e', THROUGH_THE_LIBRARY, ...asked),
      run(folder, command, 'query', ...asked, '--format', 'iotdb'),
    ]);
    const table = (await app.download('Download IoTDB table')).toString();
    expect(
      answers.map(({ stdout }) => stdout),
      name,
    ).toEqual([csv, csv, table]);
  }
  await writeFile(path.join(folder, 'typed.mts'), TYPED_USE);
  const tsc = [
    path.join(ROOT, 'node_modules/.bin/tsc'),
    'typed.mts',
    '--noEmit',
    '--strict',
  ] as const;
  await Promise.all([
    run(folder, ...tsc, '--module', 'nodenext'),
    run(folder, ...tsc, '--module', 'preserve'),
  ]);
}

async function expectPackageToWork(app: Workbench, scratch: Scratch, source: string) {
  const folder = await scratch.emptyFolder('user');
  // Without this, npm would install into any project that it finds in a folder above.
  await writeFile(path.join(folder, 'package.json'), '{}');
  await run(folder, 'npm', 'install', source);
  const { address } = await scratch.serve(folder, 'npx', '--no', '--', 'warpline', '--port', '0');
  await expectExampleToRun(app, address);
  await expectThreeDoorsToAgree(app, folder);

  const visible = async (place: string) =>
    (await readdir(path.join(folder, place))).filter((name) => !name.startsWith('.'));
  const sirvAndItsOwn = ['@polka', 'mrmime', 'sirv', 'totalist'];
  expect(await visible('node_modules')).toEqual([...sirvAndItsOwn, 'warpline']);
  const shipped = (await visible('node_modules/warpline')).filter((name) => name !== 'README.md');
  expect(shipped).toEqual(['LICENSE', 'bin', 'dist', 'package.json']);

  const licenses = await (await fetch(`${address}licenses.txt`)).text();
  for (const name of ['react', 'echarts', 'papaparse', '@fontsource-variable/inter']) {
    expect(licenses).toContain(`\n${name} `);
  }
  expect(licenses).toContain('SIL OPEN FONT LICENSE');
}

test.describe('from a fresh clone', () => {
  // One at a time: each installs and builds, and would starve the other tests.
  test.describe.configure({ mode: 'default', timeout: 600_000 });

  test('a git address runs an example', async ({ app, scratch }) => {
    await expectPackageToWork(app, scratch, `git+${pathToFileURL(await scratch.repository())}`);
  });

  test('npm start sets up once and builds after a change; its tarball works too', async ({
    app,
    scratch,
  }) => {
    const clone = await scratch.freshClone();
    const start = () => scratch.serve(clone, 'npm', 'start', '--', '--port', '0');
    const changeTime = async (file: string) => (await stat(path.join(clone, file))).mtimeMs;
    const setUpTimes = () =>
      Promise.all(['node_modules/.package-lock.json', 'dist/index.html'].map(changeTime));

    await expectExampleToRun(app, (await start()).address);
    expect((await run(clone, 'git', 'status', '--porcelain')).stdout).toBe('');
    const [installed, built] = await setUpTimes();
    await start();
    expect(await setUpTimes()).toEqual([installed, built]);

    await writeFile(path.join(clone, 'public/new.txt'), 'new');
    const { address } = await start();
    expect(await (await fetch(`${address}new.txt`)).text()).toBe('new');
    expect((await setUpTimes())[0]).toBe(installed);

    const { stdout } = await run(clone, 'npm', 'pack', '--json');
    await expectPackageToWork(app, scratch, path.join(clone, JSON.parse(stdout)[0].filename));
  });
});

test.describe('the command', () => {
  const COMMAND = 'bin/warpline.js';

  /** The package as it is installed, without the wait for npm. */
  async function layOut(scratch: Scratch, site?: string) {
    const folder = await scratch.emptyFolder('package');
    for (const name of ['bin', 'package.json']) {
      await cp(path.join(ROOT, name), path.join(folder, name), { recursive: true });
    }
    await symlink(path.join(ROOT, 'node_modules'), path.join(folder, 'node_modules'), 'junction');
    if (site) await cp(site, path.join(folder, 'dist'), { recursive: true });
    return folder;
  }

  async function expectRefusal(folder: string, args: string[], message: string) {
    const failure = await run(folder, 'node', COMMAND, ...args).catch((error) => error);
    expect(failure.code).toBe(1);
    expect(failure.stderr).toMatch(/^warpline: .*\n$/);
    expect(failure.stderr).toContain(message);
  }

  test('prints its version and its help', async () => {
    const { version } = JSON.parse(await readFile(path.join(ROOT, 'package.json'), 'utf8'));
    expect((await run(ROOT, 'node', COMMAND, '--version')).stdout).toBe(`${version}\n`);
    expect((await run(ROOT, 'node', COMMAND, '--help')).stdout).toContain('--port <number>');
  });

  for (const [args, message] of [
    ['--port abc', '"abc" is not a port'],
    ['--port 65536', '"65536" is not a port'],
    ['--port -1', '"-1" is not a port'],
    ['--port=80.5', '"80.5" is not a port'],
    ['--port', '--port needs a whole number'],
    ['--prot 80', 'There is no option --prot'],
    ['data.csv', 'Files are opened in the page'],
  ]) {
    test(`explains what is wrong with ${args}`, () =>
      expectRefusal(ROOT, args.split(' '), message));
  }

  test('says that a port is busy, and takes it once it is free', async ({ scratch }) => {
    const folder = await layOut(scratch, SITE);
    const occupant = createServer().listen(0, '127.0.0.1');
    await once(occupant, 'listening');
    const port = String((occupant.address() as AddressInfo).port);
    try {
      await expectRefusal(folder, ['--port', port], `Port ${port} is in use`);
    } finally {
      await once(occupant.close(), 'close');
    }
    const { address } = await scratch.serve(folder, 'node', COMMAND, '--port', port);
    expect(address).toBe(`http://127.0.0.1:${port}/`);
  });

  test('serves the app and nothing beside it', async ({ scratch }) => {
    const folder = await layOut(scratch, SITE);
    const { address } = await scratch.serve(folder, 'node', COMMAND, '--port', '0');
    for (const name of ['package.json', '..%2Fpackage.json', '100%', 'assets/']) {
      expect((await fetch(address + name)).status, name).toBe(404);
    }
    expect((await fetch(address)).status).toBe(200);
  });

  test('outlives a range that runs backwards, and a file that vanishes', async ({ scratch }) => {
    const folder = await layOut(scratch, SITE);
    const { address } = await scratch.serve(folder, 'node', COMMAND, '--port', '0');
    expect((await fetch(address, { headers: { range: 'bytes=10-5' } })).status).toBe(200);
    const file = path.join(folder, 'dist/brief.txt');
    for (let turn = 0; turn < 100; turn++) {
      await writeFile(file, 'here');
      const requests = [1, 2, 3].map(() =>
        fetch(`${address}brief.txt`).then((reply) => reply.text()),
      );
      await Promise.allSettled([...requests, setTimeout(turn % 3).then(() => rm(file))]);
    }
    expect((await fetch(address)).status).toBe(200);
  });

  test('starts from its bytecode, and also where Node refuses that', async ({ scratch }) => {
    const folder = await layOut(scratch);
    const built = path.join(folder, 'bin/lib/node/command');
    const help = async () => (await run(folder, 'node', COMMAND, '--help')).stdout;
    // V8 checks only the source's length, so this change shows only once it compiles again.
    const source = await readFile(`${built}.js`, 'utf8');
    await writeFile(`${built}.js`, source.replaceAll('--port <number>', '--port <NUMBER>'));
    expect(await help()).toContain('--port <number>');
    await writeFile(`${built}.bytecode`, 'of another V8');
    expect(await help()).toContain('--port <NUMBER>');
  });

  test('says so if the app was not built', async ({ scratch }) => {
    await expectRefusal(await layOut(scratch), [], 'has not been built');
  });
});

test('the lock file holds no registry address', async () => {
  const lock = await readFile(path.join(ROOT, 'package-lock.json'), 'utf8');
  expect(lock.match(/"resolved":/g) ?? [], 'Install with the .npmrc of this project').toEqual([]);
});
