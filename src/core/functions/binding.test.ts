import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { toFailure } from '../engine/failure';
import { columnsCsv, TestEngine } from '../engine/engine-testing/test-engine';
import { printQuery } from '../query/print';
import { writeQuery } from './draft';

let session;
const iotdb = (value) =>
  `Time,root.plant.d1.s1,root.plant.d2.s1\n1709251200000,${value},2\n1709251201000,${value},3`;

beforeAll(async () => {
  session = await TestEngine.of({
    'speed.csv': columnsCsv({
      value: [1, 2, 4, 3, 5, 2],
      Value: [2, 1, 3, 3, 1, 0],
      'sensor.hall': [1, 1, 2, 2, 1, 1],
    }),
    'load.csv': columnsCsv({ value: [5, 3, 1, 2, 2, 4], pressure: [1, 5, 2, 8, 3, 1] }),
    'old.csv': iotdb(7),
    'new.csv': iotdb(8),
  });
});

const located = (query) =>
  session.draft(query).inputs.map(({ table, series }) => `${table.name}/${series.name}`);

test.each([
  ['select PRESSURE', ['load/pressure']],
  ['select value, Value from speed', ['speed/value', 'speed/Value']],
  ['select speed.value, LOAD.VALUE', ['speed/value', 'load/value']],
  ['select sensor.hall, speed.`sensor.hall`', ['speed/sensor.hall', 'speed/sensor.hall']],
  ['select s1 from root.plant.d1', ['root.plant.d1/s1']],
  ['select d2.s1 from root.plant', ['root.plant.d2/s1']],
  ['select * from old', ['old.d1/s1', 'old.d2/s1']],
])('%s names %j', (query, expected) => {
  expect(located(query)).toEqual(expected);
});

test('where two files define a table, the newer has the name', async () => {
  expect((await session.run('select s1 from root.plant.d1')).numbers[0][1]).toBe(8);
  expect((await session.run('select s1 from old.d1')).numbers[0][1]).toBe(7);
});

test.each([
  ['select presure from load', /No series is named “presure”. The nearest are pressure/],
  ['select value', /fits several series.*load\.value/],
  ['select value from lod', /No open table is named “lod”. Try load/],
  ['select corr(pressure, pressure)', /no function “corr”.*pearson/],
  ['select cov(pressure)', /takes 2 series, not 1/],
  ["select ptnsym(pressure, 'window'='0')", /window must be a whole number, 1 or more/],
  ["select ptnsym(pressure, 'windw'='3')", /no parameter “windw”. It has window, threshold/],
  ["select ptnsym(pressure, '__proto__'='3')", /no parameter “__proto__”/],
  ["select ptnsym(pressure, 'k'='1', 'K'='2')", /k is given twice/],
  ['select top_k_dtw_sliding_window(pressure, [1])', /needs k/],
  ["select top_k_dtw_sliding_window(pressure, [1], 'k'='1', 'band'='1')", /only with normalize/],
  ["select top_k_dtw_sliding_window(pressure, [], 'k'='1')", /pattern is empty/],
  ["select cov(pressure, pressure, 'step'='1s')", /no clock, so step is a plain number/],
  ['select cov(pressure, root.plant.d1.s1)', /has dates and .* has none/],
  ['select cov(pressure, [1, 2])', /paired by position/],
  ['select dtw(pressure[4 .. 1], pressure)', /ends before it starts/],
  ['select pressure where time > 2020-01-01', /no clock/],
])('%s is refused with the way out', async (query, message) => {
  await expect(session.run(query)).rejects.toThrow(message);
});

const QUERIES = [
  "select cov(speed.value, load.value, 'step'='2', 'fill'='previous') where time between 1 and 4",
  "select xcorr(value, pressure, 'normalize'='true', 'maxLag'='2', 'diff'='true') from load",
  "select dtw(pressure[0 .. 3], [1, 2.5, 3], 'band'='1', 'normalize'='true')",
  "select ptnsym(pressure, 'window'='3', 'threshold'='9', 'overlap'='false', 'k'='2')",
  "select top_k_dtw_sliding_window(pressure, pressure[1 .. 2], 'k'='2', 'normalize'='true', 'band'='1')",
  "select top_k_dtw_sliding_window(pressure, [1, 5], 'k'='2', 'batchSize'='1', 'overlap'='false')",
  "select pearson(d1.s1, d2.s1, 'step'='1s') from root.plant where time <= 2024-03-01 00:00:05",
];

test.each(QUERIES)('the controls write back what %s means', async (query) => {
  const rewritten = printQuery(writeQuery(session.draft(query)));
  expect((await session.run(rewritten)).csv).toBe((await session.run(query)).csv);
});

test('a mangled query ends in a result or a clear error', async () => {
  const insertion = fc.oneof(
    fc.string({ maxLength: 2 }),
    fc.constantFrom(
      '',
      '0',
      '9',
      '-',
      'e30',
      'e300',
      'e-300',
      '999999999999',
      '..',
      '`',
      "'",
      '[',
      ',',
    ),
  );
  const edit = fc.tuple(fc.nat(120), fc.nat(2), insertion);
  let results = 0;
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...QUERIES),
      fc.array(edit, { minLength: 1, maxLength: 2 }),
      async (query, edits) => {
        const text = edits.reduce(
          (old, [at, cut, added]) => old.slice(0, at) + added + old.slice(at + cut),
          query,
        );
        try {
          await session.run(text);
          results++;
        } catch (error) {
          expect(toFailure(error), text).toMatchObject({ kind: 'input' });
        }
      },
    ),
    { seed: 5, numRuns: 4000 },
  );
  expect(results).toBeGreaterThan(50);
});

test('an extreme value of any parameter ends in a result or a clear error', async () => {
  for (const query of QUERIES) {
    for (const { 0: assignment, 1: name } of query.matchAll(/'(\w+)'='\d+'/g)) {
      for (const value of ['0', '4294967297', '1e30', '1e308', '1e-320']) {
        const text = query.replace(assignment, `'${name}'='${value}'`);
        const kind = await session.run(text).then(
          () => 'input',
          (error) => toFailure(error).kind,
        );
        expect(kind, text).toBe('input');
      }
    }
  }
});
