import { describe, expect, test } from 'vitest';
import { LIMITS } from '../../base/limits';
import { noticesOf, read, readChecked, seriesOf, timesOf, valuesOf } from '../read-testing/reading';

const ISO = ['2024-03-01T10:00:00Z', '2024-03-01T10:01:00Z', '2024-03-01T10:02:00Z'];
const SECONDS = ISO.map((time) => Date.parse(time) / 1000);
const MILLIS = SECONDS.map((time) => 1000 * time);
const a = [1.125, 2, 3];
const b = [40, 60, 50];

const each = <T>(item: (row: number) => T) => [0, 1, 2].map(item);
const records = each((row) => ({ time: ISO[row], a: a[row], b: b[row] }));
const pairs = (values: unknown[]) => each((row) => [SECONDS[row], values[row]]);
const keyed = (values: unknown[], keys: unknown[] = MILLIS) =>
  Object.fromEntries(each((row) => [keys[row], values[row]]));
const both = <T>(item: (name: string, values: number[]) => T) => [item('a', a), item('b', b)];

async function expectSeries(text: string, values: Record<string, number[]>) {
  const outcome = await readChecked(text);
  expect(valuesOf(outcome)).toEqual(values);
  for (const at of seriesOf(outcome).keys()) {
    expect(timesOf(outcome, at)).toEqual(ISO.map((time) => time.slice(0, 16)));
  }
  expect(outcome.tables.map(({ name }) => name)).toEqual(['log']);
}

test.each<[string, unknown]>([
  ['records', records],
  ['records in a reply', { ok: true, bounds: [1, 2], data: { items: records, next: null } }],
  [
    'pages of records',
    [
      { page: 1, rows: records.slice(0, 2) },
      { page: 2, rows: records.slice(2) },
    ],
  ],
  ['columns', { time: ISO, a, b }],
  ['columns with the time last', { lat: 52.5, hourly: { a, b, timestamp: MILLIS } }],
  ['columns at several depths', { result: [{ timestamp: SECONDS, quote: [{ a, b }] }] }],
  ['named columns', [{ name: 'time', values: ISO }, ...both((name, values) => ({ name, values }))]],
  [
    'columns beside their times',
    { labels: ISO, datasets: both((label, data) => ({ label, data })) },
  ],
  ['rows under a header', [['time', 'a', 'b'], ...records.map(Object.values)]],
  [
    'rows with an index',
    { columns: ['a', 'b'], index: MILLIS, data: each((row) => [a[row], b[row]]) },
  ],
  ['columns by time', { a: keyed(a), b: keyed(b) }],
  ['columns by row number', { time: { ...ISO }, a: { ...a }, b: { ...b } }],
  [
    'records by time',
    {
      meta: { symbol: 'X' },
      daily: keyed(
        each((row) => ({ a: a[row], b: `${b[row]}` })),
        ISO,
      ),
    },
  ],
  [
    'records in thirty lists',
    Array(30)
      .fill(0)
      .reduce((inner) => [{ inner }], records),
  ],
  ['pairs by name', { a: pairs(a), b: pairs(b) }],
  [
    'pairs with the time last',
    both((target, values) => ({ target, datapoints: pairs(values).map((pair) => pair.reverse()) })),
  ],
  [
    'points by series',
    {
      series: both((name, values) => ({
        name,
        data: each((row) => ({ x: MILLIS[row], y: values[row] })),
      })),
    },
  ],
  [
    'records in long form',
    both((sensor, values) => each((row) => ({ ts: ISO[row], sensor, value: values[row] }))).flat(),
  ],
  [
    'a reply of Prometheus',
    {
      status: 'success',
      data: {
        resultType: 'matrix',
        result: both((instance, values) => ({
          metric: { __name__: 'up', instance },
          values: pairs(values.map(String)),
        })),
      },
    },
  ],
  [
    'a reply of Home Assistant',
    both((id, values) =>
      each((row) => ({
        ...(row === 0 && { entity_id: id, attributes: { icon: 'x' } }),
        state: `${values[row]}`,
        last_changed: ISO[row],
      })),
    ),
  ],
  [
    'a reply of InfluxDB',
    {
      results: [
        {
          statement_id: 0,
          series: [{ name: 'm', columns: ['time', 'a', 'b'], values: records.map(Object.values) }],
        },
      ],
    },
  ],
  [
    'a reply of InfluxDB by tag',
    {
      results: [
        {
          series: both((host, values) => ({
            name: 'm',
            tags: { host },
            columns: ['time', 'mean'],
            values: pairs(values),
          })),
        },
      ],
    },
  ],
  [
    'a reply of IoTDB',
    { expressions: ['a', 'b'], column_names: null, timestamps: MILLIS, values: [a, b] },
  ],
  [
    'a frame of Grafana',
    {
      schema: { fields: ['Time', 'a', 'b'].map((name) => ({ name })) },
      data: { values: [MILLIS, a, b] },
    },
  ],
])('%s give the series', async (_, value) => {
  await expectSeries(JSON.stringify(value, null, 2), { a, b });
});

test.each<[string, unknown, Record<string, number[]>]>([
  ['bare pairs', pairs(a), { value: a }],
  [
    'one series of a reply',
    { result: [{ metric: { __name__: 'up' }, values: pairs(a) }] },
    { up: a },
  ],
  [
    'readings in any order',
    each((row) => ({
      time: ISO[row],
      of: both((tag, values) => ({ tag, v: values[row] })).sort(() => row - 1),
    })),
    { 'of.a.v': a, 'of.b.v': b },
  ],
  [
    'values by compact time',
    keyed(a, ['202403011000', '202403011001', '202403011002']),
    { value: a },
  ],
  ['values by time', keyed(a, ISO), { value: a }],
  [
    'nested records',
    each((row) => ({
      dt: SECONDS[row],
      wind: row ? { speed: a[row] } : null,
      at: [row, 7],
      sky: [{ id: 8 }],
    })),
    { 'wind.speed': [NaN, 2, 3], 'at.0': [0, 1, 2], 'at.1': [7, 7, 7], 'sky.0.id': [8, 8, 8] },
  ],
  [
    'nulls, absent fields and booleans',
    [
      { time: ISO[0], on: true },
      { time: ISO[1], on: null, x: 'NaN' },
      { x: 5, on: false, time: ISO[2] },
    ],
    { on: [1, NaN, 0], x: [NaN, NaN, 5] },
  ],
  [
    'numbers beside text with decimal commas',
    each((row) => ({ time: ISO[row], x: 1.125, y: `${row},5`, z: '0,25' })),
    { x: [1.125, 1.125, 1.125], y: [0.5, 1.5, 2.5], z: [0.25, 0.25, 0.25] },
  ],
])('%s are named and read', async (_, value, values) => {
  await expectSeries(JSON.stringify(value), values);
});

test('a bare list of numbers has numbered rows', async () => {
  expect(valuesOf(await readChecked('[5, 3, null, 4]'))).toEqual({ 'column 1': [5, 3, NaN, 4] });
});

test('lists of different shapes are tables of their own', async () => {
  const daily = { time: ['2024-03-01', '2024-03-02'], high: [7, 8] };
  const { tables } = await readChecked(JSON.stringify({ daily, hourly: { time: ISO, a } }));
  expect(tables.map(({ name, rows }) => [name, rows])).toEqual([
    ['hourly', 3],
    ['daily', 2],
  ]);
});

describe('the text', () => {
  const lines = records.map((record) => JSON.stringify(record));

  test.each([
    ['JSON Lines', `\ufeff${lines.join('\r\n')}\r\n\r\n`],
    ['lines in a block of code', ['```json', '// synthetic', ...lines, '```'].join('\r')],
    ['lines with commas', `${lines.join(',\n')},\n`],
    [
      'printed values one after another',
      records.map((record) => JSON.stringify(record, null, 1)).join('\n'),
    ],
    [
      'comments and trailing commas',
      `[ { "time": null, "a": NaN, "b": "http://x,]" }, // none\n${lines.join(',/* */\n')},\n]`,
    ],
  ])('may be %s', (_, text) => expectSeries(text, { a, b }));

  test('may have a damaged line, which is pointed out', async () => {
    const outcome = await read([lines[0], lines[1].slice(0, 20), lines[2]].join('\n'));
    expect(valuesOf(outcome)).toEqual({ a: [1.125, 3], b: [40, 50] });
    expect(noticesOf(outcome)).toMatch(/Skipped 1 line of damaged JSON \(line 2/);
  });

  test.each([
    [`[\n${lines[0]},\n{"time": oops`, /damaged or cut short/],
    ['{"error": "no such series"}', /no list of numbers/],
    ['['.repeat(100_000), /more than 64 levels deep/],
    [`${lines[0]}\n${'{"a":'.repeat(65)}1${'}'.repeat(65)}`, /more than 64 levels deep/],
  ])('is refused with its cause: %#', (text, cause) => expect(read(text)).rejects.toThrow(cause));

  test('is refused past the limit for text that is held whole', async () => {
    const limits = { ...LIMITS, wholeTextBytes: 100 };
    await expect(read(lines.join('\n'), {}, { limits })).rejects.toThrow(/100 bytes of text/);
  });
});
