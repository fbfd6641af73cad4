// Long series stay on the server, which must still give the answers of a file.
import { describe, expect, test } from 'vitest';
import { Iotdb } from '../../src/cli/iotdb/iotdb';
import { rowsOf } from '../../src/cli/iotdb/wire/client';
import { RemoteSeries } from '../../src/core/remote/access/remote-series';
import { serverLine } from '../../src/core/remote/answers/server-lines';
import { Administrator } from '../../tools/iotdb-server/administrator';
import { nearly, opened, ROOT } from './answers';
import { admin, everySecond, login, noise, seed, START } from './seeding';
import { tap } from './tap';

const ROWS = 270_000;
const OUTAGE = { row: 100_000, seconds: 200 };
const times = everySecond(ROWS).map(
  (time, row) => time + (row < OUTAGE.row ? 0 : OUTAGE.seconds * 1000),
);
const a = noise(ROWS, 6);
const b = noise(ROWS, 7).map((own, row) => 1e9 + own + a[row]);
const holes = b.map((value, row) => (row % 101 === 0 ? NaN : row % 53 === 0 ? null : value - 1e9));
// A match that begins in one batch and ends three later.
const plateau = a.map((value, row) =>
  row === 9_000 ? 50 : row > 9_000 && row < 35_000 ? 20 : row === 35_000 ? -50 : Math.round(value),
);

const file = await opened(
  await seed('root.test.long', times, { a, b, holes, plateau, flat: a.map(() => 0.1) }),
);
await admin.run('flush');
const wire = await tap();
const server = await opened({ ...ROOT, iotdb: wire.address });

/** Returns how many bytes the server sent. */
async function expectSame(selection: string, where = '') {
  const query = `select ${selection} from root.test.long ${where}`;
  const before = wire.received();
  const result = await server.query(query);
  expect([...result.rows]).toEqual(nearly((await file.query(query)).rows));
  return { bytes: wire.received() - before, result };
}

const ONE_SERIES_BYTES = 16 * ROWS;

test.each([
  ['cov(a, b)', ''],
  ['pearson(a, b)', `where time > ${times[5]} and time <= ${times[200_000]}`],
  ['pearson(holes, a)', ''],
  ['cov(holes, holes)', ''],
  ['pearson(a, flat)', ''],
  ["pearson(holes, a, 'step'='90s')", `where time > ${times[5]}`],
  ["xcorr(a, holes, 'step'='90s', 'fill'='previous', 'maxLag'='9')", ''],
  ["dtw(a, plateau, 'step'='1h')", ''],
  ['a, holes', `where time >= ${times[70_000]} and time < ${times[70_300]}`],
])('the server computes %s %s', async (selection, where) => {
  expect((await expectSame(selection, where)).bytes).toBeLessThan(ONE_SERIES_BYTES / 4);
});

test.each([
  "top_k_dtw_sliding_window(holes, [0, 9, -9, 0, 3], 'k'='25', 'batchSize'='10000')",
  `top_k_dtw_sliding_window(a, a[${times[65_500]} .. ${times[65_540]}], 'k'='5')`,
  "top_k_dtw_sliding_window(plateau, [50, 20, -50], 'k'='40', 'batchSize'='1')",
  "ptnsym(holes, 'window'='7', 'threshold'='4')",
  "ptnsym(plateau, 'window'='12', 'k'='30', 'overlap'='false', 'normalize'='true', 'warp'='false')",
  "ptnsym(plateau, 'window'='5', 'threshold'='0', 'overlap'='false')",
])('%s is streamed', async (selection) => {
  const { result } = await expectSame(selection);
  expect([...result.rows].length).toBeGreaterThan(4);
  expect(result.notices.join()).toContain('streamed');
});

test('a result of many pages is whole', async () => {
  const query = 'select holes from root.test.long';
  expect((await (await server.query(query)).csv()).split('\n')).toEqual(
    (await (await file.query(query)).csv())
      .split('\n')
      .filter((_, line) => holes[line - 1] !== null),
  );
});

test('a chart has each pixel’s extremes, and its gaps, from a few thousand values', async () => {
  const database = await Iotdb.connect(login);
  const remote = new RemoteSeries(
    database,
    { table: 'root.test.long', name: 'holes', kind: 'number' },
    1000,
  );
  const extent = await remote.extent({ from: -Infinity, to: Infinity });
  const line = await serverLine(
    { remote, extent, summary: { step: 1e6 } },
    { ...extent, pixels: 3000 },
  );
  database.close();
  const drawn = new Set(line.ys);
  const sorted = holes.filter(Number.isFinite).sort((one, other) => one - other);
  expect([drawn.has(sorted[0]), drawn.has(sorted.at(-1))]).toEqual([true, true]);
  expect(line.ys.length).toBeLessThan(13_000);
  expect(line.gaps).toEqual([
    expect.closeTo((times[OUTAGE.row] - OUTAGE.seconds * 500) * 1000, -7),
  ]);
});

test('what is too long to fetch is counted first, and a step is offered', async () => {
  const before = wire.received();
  const many = Array(80).fill('a').join();
  await expect(server.query(`select pairs(${many}) from root.test.long`)).rejects.toThrow(
    /fetch 21,600,000 points.*Add 'step'='\d+s'/,
  );
  expect(wire.received() - before).toBeLessThan(ONE_SERIES_BYTES / 4);
});

test('cancelling stops a stream, and leaves no query on the server', async () => {
  const cancel = new AbortController();
  const query =
    "select top_k_dtw_sliding_window(a, [1, 2], 'k'='1', 'batchSize'='1') from root.test.long";
  const before = wire.received();
  wire.after(ONE_SERIES_BYTES / 8, () => cancel.abort());
  await expect(server.query(query, { signal: cancel.signal })).rejects.toMatchObject({
    code: 'cancelled',
  });
  await expect
    .poll(async () => rowsOf(await admin.query('show queries')).length, { timeout: 20_000 })
    .toBe(1);
  await server.query(`select a from root.test.long where time = ${START}`);
  expect(wire.received() - before).toBeLessThan(ONE_SERIES_BYTES / 2);
});

describe('in the table model', async () => {
  const tables = await new Administrator(login).logIn('table');
  // Two series of this many rows are too long to fetch.
  const end = 130_000;
  await tables.run(
    'create database if not exists hall',
    'create table if not exists hall.fans(unit string tag, a double field, holes double field)',
  );
  for (let start = 0; start < end; start += 10_000) {
    const cell = (row: number) => (Number.isNaN(holes[row]) ? "'NaN'" : holes[row]);
    const rows = times
      .slice(start, start + 10_000)
      .map((time, at) => `(${time},'f1',${a[start + at]},${cell(start + at)})`);
    await tables.run(`insert into hall.fans(time, unit, a, holes) values ${rows}`);
  }

  test.each(['pearson(holes, a)', "cov(holes, a, 'step'='1m', 'fill'='previous')"])(
    '%s is as from a file',
    async (call) => {
      const expected = await file.query(
        `select ${call} from root.test.long where time < ${times[end]}`,
      );
      expect([...(await server.query(`select ${call} from hall.fans`)).rows]).toEqual(
        nearly(expected.rows),
      );
    },
  );
});
