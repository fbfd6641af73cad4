import { range } from 'd3-array';
import { describe, expect, test } from 'vitest';
import { randomWalk } from '../base/random';
import { columnsCsv, timedCsv } from '../engine/engine-testing/test-engine';
import { open, WarplineError } from '../index';
import { readSettingFlag, SETTING_FLAGS, writeSettingFlags } from './setting-flags';

const TEXT = 'time,a,b\n2024-03-01T00:00:00+01:00,1.5,\n2024-03-01T00:00:01+01:00,2.5,7.5\n';
const walks = (length) => [
  { name: 'w.csv', content: columnsCsv({ a: randomWalk(length, 1), b: randomWalk(length, 2) }) },
];

test.each([
  ['text', TEXT],
  ['bytes', new TextEncoder().encode(TEXT)],
  ['a buffer', new TextEncoder().encode(TEXT).buffer],
  ['a Blob', new Blob([TEXT])],
])('%s gives rows of numbers, ISO times and nulls', async (_, content) => {
  const { rows } = await (await open([{ name: 't.csv', content }])).query('select * from t');
  expect([...rows]).toEqual([
    { time: '2024-03-01T00:00:00.000+01:00', a: 1.5, b: null },
    { time: '2024-03-01T00:00:01.000+01:00', a: 2.5, b: 7.5 },
  ]);
  expect([...rows]).toHaveLength(2);
});

test('a file carries its import settings, and a guess reaches the result', async () => {
  const file = { name: 't.csv', content: 'date,a\n01/02/2024,1.5\n01/03/2024,2.5\n02/03/2024,1\n' };
  const guessed = await (await open([file])).query('select a');
  expect(guessed.notices.join()).toMatch(/^t\.csv: .*01\/02\/2024/);
  const data = await open([{ ...file, settings: { dateOrder: 'day-first' } }]);
  expect(data.tables[0].series[0].from).toBe('2024-02-01T00:00:00.000Z');
});

test('results stay valid while others are computed, in parallel too, and after closing', async () => {
  const data = await open(walks(3_000));
  const queries = ['select dtw(a, b)', "select dtw(a, b, 'band'='3')", 'select xcorr(a, b)'];
  const inTurn = [];
  for (const query of queries) inTurn.push(await data.query(query));
  const together = await Promise.all(queries.map((query) => data.query(query)));
  await data.close();
  const texts = (results) => Promise.all(results.map((result) => result.csv()));
  expect(await texts(together)).toEqual(await texts(inTurn));
  expect(new Set(await texts(inTurn)).size).toBe(3);
  await expect(data.query(queries[0])).rejects.toMatchObject({ code: 'closed' });
});

test('a query reports its progress, and a signal cancels it', async () => {
  const data = await open(walks(100_000));
  const controller = new AbortController();
  const options = { signal: controller.signal, onProgress: () => controller.abort() };
  await expect(data.query('select dtw(a, b)', options)).rejects.toMatchObject({
    code: 'cancelled',
  });
  expect([...(await data.query('select pearson(a, a)')).rows]).toEqual([
    { value: 1, rows: 100_000 },
  ]);
});

test('an error has a class, a code and its place', async () => {
  const error = await (await open(walks(9))).query('select cov(a, c)').catch((thrown) => thrown);
  expect(error).toBeInstanceOf(WarplineError);
  expect(error).toMatchObject({ code: 'query', span: { start: 14, end: 15 } });
  for (const file of [{ name: 'empty.csv', content: '' }, 'a/path.csv', null]) {
    await expect(open([file])).rejects.toMatchObject({ code: 'file' });
  }
});

test('import settings survive being written as flags', () => {
  const settings = {
    separator: '\t',
    headerLine: 0,
    timeColumns: [0, 2],
    keyColumns: [],
    missingMarks: ['-999', 'n,a'],
    zone: '-05:00',
    kMeansThousand: true,
  };
  const read = writeSettingFlags(settings).map((flag) => {
    const [, name, text] = /^--([^=]+)=(.*)$/.exec(flag);
    return readSettingFlag(SETTING_FLAGS.get(name), text);
  });
  expect(Object.assign({}, ...read)).toEqual(settings);
  expect(readSettingFlag('missingMarks', '-999')).toEqual({ missingMarks: ['-999'] });
});

describe('a split log', () => {
  const part = (name, from, to) => ({
    name,
    content: timedCsv(range(from, to).map((at) => [at, at + 0.5])),
  });
  const days = [part('c.csv', 39, 60), part('a.csv', 0, 20), part('b.csv', 20, 40)];
  const values = async (data, query) =>
    [...(await data.query(query)).rows].map(({ value }) => value);

  test('is one table by name or by default, in order and without its repeated row', async () => {
    const whole = range(0.5, 60);
    expect(await values(await open(days), 'select value from joined')).toEqual(whole);
    expect(await values(await open(days, { join: true }), 'select value')).toEqual(whole);
  });

  test('leaves the released queries as they were', async () => {
    const data = await open(days);
    expect((await data.query('select *')).columns).toEqual([
      'time',
      'c.value',
      'a.value',
      'b.value',
    ]);
    await expect(data.query('select value')).rejects.toThrow('add “from joined”');
    expect(await values(await open(days, { join: true }), 'select value from b')).toHaveLength(20);
  });

  test('is not made of runs at the same time', async () => {
    const runs = [part('a.csv', 0, 20), part('b.csv', 5, 25)];
    await expect(open(runs, { join: true })).rejects.toThrow('Nothing can be joined');
  });
});
