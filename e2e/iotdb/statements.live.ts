// Every kind of statement that "Copy for IoTDB" offers, run on the server.
import { expect, test } from 'vitest';
import { rowsOf } from '../../src/cli/iotdb/wire/client';
import { DEFINITIONS } from '../../src/core/functions/definitions';
import { quoteNode } from '../../src/core/query/iotdb-path';
import { iotdbStatement } from '../../src/page/export/iotdb-statement';
import { catalogOf, draftOf } from '../../src/page/saved/saved-testing/workspaces';
import { admin, everySecond, noise, seed, START } from './seeding';

const ODD_NAMES = [
  ...'path region if exists extend loaded verbose nan null root true select in on'.split(' '),
  ...['a b', 'x.y', 'tick`mark', "it's", '1d', '42', 'e5', '温度', 'é', '*'],
];
const times = everySecond(12);
const columns = (...names: string[]) =>
  Object.fromEntries(names.map((name, at) => [name, noise(12, at + 1)]));

const files = [
  await seed('root.test.copy.`pump-1`', times, columns('a', 'b')),
  await seed('root.test.copy.`10.0.0.1`', times, columns('c')),
  await seed('root.test.copy.odd', times, columns(...ODD_NAMES.map(quoteNode))),
];
const flags = times.map((time, row) => `${time},${row % 3 === 0}`);
await admin.run(`insert into root.test.copy.pump(time, flag) values (${flags.join('),(')})`);
// What the cautions tell the user to store.
const standIns = columns('x', 'y', 'x_range_1', 'y_range_2', 'list_2');
await admin.insert('root.warpline.`my rows`', [...times.keys()], standIns);

const catalog = await catalogOf({
  ...Object.fromEntries(files.map(({ name, content }) => [name, content])),
  'flags.csv': `Time,root.test.copy.pump.flag\n${flags.join('\n')}`,
  'my rows.csv': `x,y\n${standIns.x.map((x, row) => `${x},${standIns.y[row]}`).join('\n')}`,
});

const run = async (query: string) =>
  rowsOf(await admin.query(iotdbStatement(draftOf(catalog, query)))).flat();

const offered = DEFINITIONS.filter(({ name, inputs }) => {
  const call = `${name}(${['a', 'b'].slice(0, inputs.length)}${name.startsWith('top') ? ", 'k'='1'" : ''})`;
  return iotdbStatement(draftOf(catalog, `select ${call}`));
});

test('only the five functions of the UDF library are offered', () => {
  expect(
    offered
      .map(({ name }) => name)
      .sort()
      .join(),
  ).toBe('cov,dtw,pearson,ptnsym,xcorr');
});

test.each([
  [['a', 'b'], ''],
  [['a', 'c'], `where time >= ${START + 1000} and time < 2025-03-01T08:00:11.5+08:00`],
  [['flag', 'a'], ''],
  [['`tick``mark`', '`region`'], ''],
  [['x', 'y'], 'where time > 0'],
  [['x[0 .. 11]', 'y[0 .. 11]'], ''],
  [['x', `[${standIns.y}]`], ''],
])('each function runs on %j %s', async (series, where) => {
  for (const { name, inputs } of offered) {
    const call = `${name}(${series.slice(0, inputs.length)}, 'diff'='true')`;
    const values = await run(`select ${call} ${where}`);
    expect(values.length, call).toBeGreaterThan(0);
    expect(values.every(Number.isFinite), call).toBe(true);
  }
});

test('parameters reach the server', async () => {
  expect(await run("select ptnsym(a, 'window'='4s', 'threshold'='1e21')")).toHaveLength(9);
  expect(await run("select ptnsym(a, 'window'='4', 'threshold'='1e-9')")).toHaveLength(0);
});

test.each(ODD_NAMES)('a series named %s is found', async (name) => {
  const values = noise(12, ODD_NAMES.indexOf(name) + 1);
  expect(await run(`select ${quoteNode(name)} from root.test.copy.odd`)).toEqual(values);
});
