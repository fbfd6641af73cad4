// Short series are fetched, so a server and a file of the same data must give the same bytes.
import { describe, expect, test } from 'vitest';
import { open } from 'warpline';
import { DEFINITIONS } from '../../src/core/functions/definitions';
import { Administrator } from '../../tools/iotdb-server/administrator';
import { ADDRESS, opened, ROOT } from './answers';
import { admin, everySecond, login, noise, seed, START } from './seeding';

const ROWS = 900;
const times = everySecond(ROWS);
const shocks = noise(ROWS + 7, 4);
const [inlet, outlet] = [shocks.slice(7), noise(ROWS, 5).map((own, row) => shocks[row] + own / 4)];
const holed = (hole: number | null) => outlet.map((value, row) => (row % 23 ? value : hole));
const ODD = 'root.test.plant.`10.0.0.1`';

const files = await opened(
  await seed('root.test.plant.kiln', times, {
    inlet,
    outlet,
    nulls: holed(null),
    nans: holed(NaN),
  }),
  await seed(
    ODD,
    times.map((time) => time + 250),
    { '`it``s.1`': inlet, '`region`': outlet },
  ),
);
const server = await opened(ROOT);

async function expectSame(query: string) {
  const [fromServer, fromFile] = [await server.query(query), await files.query(query)];
  expect(await fromServer.csv()).toBe(await fromFile.csv());
  expect(fromServer.sentence).toBe(fromFile.sentence);
}

const CALLS = [
  ...['cov', 'pearson', 'delay', 'xcorr', 'dtw'].flatMap((name) =>
    ['outlet', 'nulls', 'nans'].map((other) => `${name}(${other}, inlet)`),
  ),
  "ptnsym(nans, 'window'='8s', 'threshold'='20')",
  "top_k_dtw_sliding_window(nulls, [0, 4, -4, 0], 'k'='4')",
  `top_k_dtw_sliding_window(inlet, inlet[${times[9]} .. ${times[40]}], 'k'='3', 'normalize'='true')`,
  "anomalies(outlet, 'window'='20')",
  "motifs(outlet, 'window'='20')",
  'pairs(inlet, outlet, nulls)',
  'findings(inlet, outlet, nulls)',
  "pearson(difference(inlet), smooth(outlet, '5s') * 2, 'step'='7s')",
  'inlet, nulls, nans',
];

test('the queries below call every function', () => {
  const called = CALLS.map((call) => call.split('(')[0]);
  expect(called).toEqual(expect.arrayContaining(DEFINITIONS.map(({ name }) => name)));
});

test.each(CALLS)('%s is as from a file', (call) =>
  expectSame(`select ${call} from root.test.plant.kiln`),
);

test.each([
  `select delay(outlet, inlet) from root.test.plant.kiln where time >= 2025-03-01 00:02 and time < ${times[800]}`,
  'select cov(outlet, inlet) from root.test.plant.kiln where nulls > 0',
  'select pearson(outlet, inlet) from root.test.plant.kiln where time < 2020-01-01',
  'select inlet from root.test.plant.kiln where time > 2030-01-01',
  `select \`it\`\`s.1\`, region from ${ODD}`,
  "select pearson(kiln.inlet, `10.0.0.1`.region, 'step'='2s') from root.test.plant",
  `select dtw(root.test.plant.kiln.inlet, ${ODD}.region, 'paired'='false')`,
  'select INLET from root.test.plant.kiln',
])('%s is as from files', expectSame);

test('each numeric type is read, and text is left out', async () => {
  const types = { i: 'INT32', l: 'INT64', f: 'FLOAT', d: 'DOUBLE', b: 'BOOLEAN', t: 'TEXT' };
  for (const [name, type] of Object.entries(types)) {
    await admin
      .run(`create timeseries root.test.kinds.${name} with datatype=${type}`)
      .catch(() => 0);
  }
  await admin.run(
    "insert into root.test.kinds(time, i, l, f, d, b, t) values (-1, -7, 5000000000, 0.25, 1e-300, true, 'x')",
  );
  expect([...(await server.query('select * from root.test.kinds')).rows]).toEqual([
    { time: '1969-12-31T23:59:59.999Z', i: -7, l: 5e9, f: 0.25, d: 1e-300, b: 1 },
  ]);
});

test('a file and a server meet in one query, in the zone that is asked for', async () => {
  const content = `time,mine\n${times.map((time, row) => `${time},${-inlet[row]}`).join('\n')}`;
  const data = await open([
    { ...ROOT, settings: { zone: '+08:00' } },
    { name: 'own.csv', content },
  ]);
  const { rows } = await data.query('select pearson(root.test.plant.kiln.inlet, own.mine)');
  expect([...rows]).toEqual([{ value: -1, rows: ROWS }]);
  const listed = await data.query(`select inlet from root.test.plant.kiln where time = ${START}`);
  expect([...listed.rows][0].time).toBe('2025-03-01T08:00:00.000+08:00');
  await data.close();
});

test('a wrong name gets the nearest, and a wrong path says so', async () => {
  await expect(server.query('select inlt from root.test.plant.kiln')).rejects.toThrow(
    /nearest are inlet/,
  );
  await expect(server.query('select inlet from root.nowhere')).rejects.toMatchObject({
    code: 'server',
    message: expect.stringContaining('no numeric series under root.nowhere'),
  });
});

test('a path with more series than a page holds is listed whole', async () => {
  const names = Array.from({ length: 450 }, (_, at) => `s${at}`);
  await admin.insert(
    'root.test.wide',
    [START],
    Object.fromEntries(names.map((name) => [name, [1]])),
  );
  const { Iotdb } = await import('../../src/cli/iotdb/iotdb');
  const { seriesUnder } = await import('../../src/core/remote/access/find-series');
  const database = await Iotdb.connect(login);
  const namesFor = async (search: string) =>
    (await seriesUnder(database, ['root', 'test', 'wide'], search)).map(({ name }) => name).sort();
  expect(await namesFor('')).toEqual(names.sort());
  expect(await namesFor('s44')).toEqual(names.filter((name) => name.includes('s44')));
  database.close();
});

describe('in the table model', async () => {
  const tables = await new Administrator(login).logIn('table');
  const rows = (tags: string, sign: number) =>
    times.map((time, row) => `(${time}, ${tags}, ${sign * inlet[row]}, ${holed(null)[row]})`);
  await tables.run(
    'create database if not exists site',
    'create table if not exists site.pumps(unit string tag, hall string tag, inlet double field, "o""ut let" double field)',
    `insert into site.pumps(time, unit, hall, inlet, "o""ut let") values ${[
      ...rows("'it''s', 'null'", 1),
      ...rows("'it''s', null", -1),
    ]}`,
  );

  test('devices are listed under their tags', async () => {
    const data = await open([{ ...ROOT, paths: ['site'] }]);
    expect(data.tables.map(({ name, rows }) => [name, rows]).sort()).toEqual([
      ["site.pumps.`it's`.`null`", ROWS],
      ["site.pumps.`it's`.null_", ROWS],
    ]);
    await data.close();
  });

  test.each(['delay', 'xcorr'])('%s is as from a file', async (name) => {
    const result = await server.query(
      `select ${name}(\`o"ut let\`, inlet) from site.pumps.\`it's\`.null_`,
    );
    const expected = await files.query(`select ${name}(nulls, inlet) from root.test.plant.kiln`);
    expect(await result.csv()).toBe(await expected.csv());
  });
});

describe('a user who may only read', async () => {
  const password = 'Only_reads_1';
  await admin.run(
    `create user reader_ '${password}'`,
    'grant read_data, read_schema on root.test.plant.kiln.** to user reader_',
    `grant read_schema on ${ODD}.** to user reader_`,
  );
  const data = await opened({ iotdb: ADDRESS, user: 'reader_', password });

  test('gets the same answer', async () => {
    const query = 'select delay(outlet, inlet) from root.test.plant.kiln';
    expect(await (await data.query(query)).csv()).toBe(await (await files.query(query)).csv());
  });

  test('gets an error, and no empty result, for what is withheld', async () => {
    await expect(data.query(`select region from ${ODD}`)).rejects.toThrow('lacks the permission');
    await expect(data.query('select * from root.test.kinds')).rejects.toThrow('has permission');
  });
});
