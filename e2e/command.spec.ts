import { expect, test } from '@playwright/test';
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { commandFor } from '../src/page/export/command';
import { ROOT, userEnvironment } from './install/scratch';
import { walksFile } from './signals';

const COMMAND = path.join(ROOT, 'bin/warpline.js');
const WEATHER = path.join(ROOT, 'src/page/samples/seattle-weather.csv');
const DAYS = 'day,a\n01/02/2024,1.5\n02/02/2024,2.5\n03/02/2024,\n';

let folder;
test.beforeEach(async () => (folder = await mkdtemp(path.join(tmpdir(), 'warpline-command-'))));
test.afterEach(() => rm(folder, { recursive: true }));

const save = (name, text) => writeFile(path.join(folder, name), text);

/** Runs a line of shell in the test's folder, where `warpline` is the command. */
function shell(line) {
  const script = `warpline() { "${process.execPath}" "${COMMAND}" "$@"; }; set -o pipefail; ${line}`;
  return promisify(execFile)('bash', ['-c', script], { cwd: folder, env: userEnvironment() }).catch(
    (failure) => failure,
  );
}

test('the result goes to standard output, and the sentence and notices beside it', async () => {
  await save('days.csv', DAYS);
  const { stdout, stderr } = await shell(
    'warpline query "select a" - --date-order day-first --format json < days.csv',
  );
  expect(JSON.parse(stdout)).toEqual([
    { time: '2024-02-01T00:00:00.000Z', a: 1.5 },
    { time: '2024-02-02T00:00:00.000Z', a: 2.5 },
    { time: '2024-02-03T00:00:00.000Z', a: null },
  ]);
  expect(stderr).toMatch(/^a has 3 rows/);
});

for (const [line, message] of [
  ['query "select b" days.csv', 'No series is named “b”'],
  ['query "select a" none.csv', 'none.csv cannot be read. There is no such file'],
  ['query "select a" .', 'It is a folder'],
  ['query "select a" days.csv --format iotdb', 'Take it as CSV'],
  ['query "select a" days.csv --format xml', 'one of csv, json, iotdb'],
  ['query "select a" days.csv --zone Mars', '--zone takes UTC'],
  ['query "select a" days.csv --for day.csv --zone UTC', 'not among the files'],
  ['query', 'Give a query'],
  ['--zone UTC', 'not an option for serving'],
  ['--port 6000', 'Browsers refuse'],
]) {
  test(`warpline ${line} exits 1 with one line`, async () => {
    await save('days.csv', DAYS);
    const { code, stdout, stderr } = await shell(`warpline ${line}`);
    expect([code, stdout]).toEqual([1, '']);
    expect(stderr).toMatch(/^warpline: .*\n$/);
    expect(stderr).toContain(message);
  });
}

test('head and Ctrl+C end it quietly', async () => {
  await save('long.csv', walksFile('long.csv', 100_000, 2).text);
  const cut = await shell('warpline query "select *" long.csv | head -n 1');
  expect([cut.code, cut.stdout]).toEqual([undefined, 'time,s0,s1\n']);
  expect(cut.stderr).toMatch(/^2 series have 100,000 rows.*\n$/);

  const child = spawn(process.execPath, [COMMAND, 'query', 'select dtw(s0, s1)', '-']);
  let said = '';
  child.stderr.on('data', (bytes) => (said += bytes));
  await promisify(child.stdin.end.bind(child.stdin))(await readFile(path.join(folder, 'long.csv')));
  child.kill('SIGINT');
  expect([(await once(child, 'close'))[1], said]).toEqual(['SIGINT', '']);
});

test('the command that the page writes survives the shell, with settings for each file', async () => {
  const files = [
    { name: "it's $HOME.csv", settings: { dateOrder: 'day-first' } },
    { name: '-b.csv', settings: { dateOrder: 'month-first', missingMarks: ['2.5'] } },
  ];
  for (const { name } of files) await save(name, DAYS);
  const { stdout } = await shell(
    commandFor("select `it's $HOME`.a, `-b`.a where time < '2024-02-03'", files),
  );
  expect(stdout.split('\n').slice(1, -1)).toEqual([
    '2024-01-02T00:00:00.000Z,,1.5',
    '2024-02-01T00:00:00.000Z,1.5,',
    '2024-02-02T00:00:00.000Z,2.5,',
  ]);
});

test('the examples of the manual run, and print what it says', async () => {
  const manual = await readFile(path.join(ROOT, 'docs/scripting.md'), 'utf8');
  const examples = [...manual.matchAll(/```(sh|js)\n([^]*?)```(?:\n\n```text\n([^]*?)```)?/g)];
  expect(examples).toHaveLength(manual.match(/```(sh|js)/g).length);
  await save('weather.csv', await readFile(WEATHER));
  await shell(`mkdir node_modules && ln -s "${ROOT}" node_modules/warpline`);
  for (const [, language, source, printed] of examples) {
    await save('example.mjs', source);
    const { code, stdout, stderr } = await shell(
      language === 'sh' ? `set -e; ${source}` : `"${process.execPath}" example.mjs`,
    );
    expect(code, stderr).toBeUndefined();
    if (printed) expect(stdout).toBe(printed);
  }
});
