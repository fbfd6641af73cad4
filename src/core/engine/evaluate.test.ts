import fc from 'fast-check';
import { range } from 'd3-array';
import { describe, expect, test } from 'vitest';
import { writeQuery } from '../functions/draft';
import { printQuery } from '../query/print';
import { smooth } from '../series/transforms';
import { columnsCsv, TestEngine, timedCsv } from './engine-testing/test-engine';

const column = async (session, query) =>
  (await session.run(query)).cells.map((row) => (row[1] === '' ? null : Number(row[1])));

const plant = () =>
  TestEngine.of({
    'plant.csv': [
      'time,flow,level,running,valve',
      '2024-03-01T00:00:00Z,1.5,350.5,1,OPEN',
      '2024-03-01T00:01:00Z,2.5,10.5,1,OPEN',
      '2024-03-01T00:02:00Z,,30.5,0,CLOSED',
      '2024-03-01T00:03:00Z,6.5,,0,CLOSED',
      '2024-03-01T00:04:00Z,4.5,340.5,,OPEN',
      '2024-03-01T00:05:00Z,0.5,300.5,1,OPEN',
    ].join('\n'),
    'pump.csv': timedCsv(
      [
        [0, 0],
        [90, 1],
        [200, 0],
      ],
      'pump',
    ),
    'slow.csv': timedCsv(
      [
        [30, 1.5],
        [150, 5.5],
        [270, 1.5],
      ],
      'slow',
    ),
  });

describe('an expression', () => {
  test.each([
    ['difference(flow)', [null, 1, null, 4, -2, -4]],
    ['unwrap(level)', [350.5, 370.5, 390.5, null, 340.5, 300.5]],
    ['unwrap(flow, 6)', [1.5, 2.5, null, 0.5, -1.5, 0.5]],
    ["smooth(flow, '2m')", [2, 2, null, 5.5, 11.5 / 3, 2.5]],
    ['smooth(flow, 3)', [2, 2, null, 5.5, 11.5 / 3, 2.5]],
    ['2*flow-1', [2, 4, null, 12, 8, 0]],
    ['flow-flow*2', [-1.5, -2.5, null, -6.5, -4.5, -0.5]],
    ['flow / running', [1.5, 2.5, null, null, null, 0.5]],
    ['pump * flow', [0, 0, null, 6.5, 0, 0]],
    ['slow - flow', [null, 0, null, -2, -2, null]],
  ])('%s', async (expression, values) => {
    expect(await column(await plant(), `select ${expression}`)).toEqual(values);
  });

  test('is named in the sentence, and says when it lines rows up', async () => {
    const { sentence, advice } = await (await plant()).run('select cov(slow - flow, flow)');
    expect(sentence).toContain('slow.slow - plant.flow');
    expect(advice[0].text).toContain('slow and flow lie on different rows');
  });

  test('is a pattern within itself, which is therefore not its own match', async () => {
    const session = await TestEngine.of({ 't.csv': columnsCsv({ x: [0.5, 1, 4, 4, 9, 9.5, 12] }) });
    const search = "top_k_dtw_sliding_window(difference(x), difference(x)[1 .. 2], 'k'='1')";
    expect((await session.run(`select ${search}`)).numbers).toEqual([[1, 5, 6, 0.5]]);
  });

  test('smooths as the plain mean of a window does, after a huge fault code too', () => {
    const value = fc.oneof(fc.integer({ min: -99, max: 99 }), fc.constantFrom(NaN, 1e22));
    fc.assert(
      fc.property(fc.array(value, { maxLength: 40 }), fc.nat(5), (list, reach) => {
        const points = {
          times: Float64Array.from(range(list.length)),
          values: Float64Array.from(list),
        };
        smooth(points, reach).forEach((found, row) => {
          const near = list
            .slice(Math.max(0, row - reach), row + reach + 1)
            .filter(Number.isFinite);
          const mean = near.reduce((a, b) => a + b, 0) / near.length;
          if (Number.isNaN(list[row])) expect(found).toBeNaN();
          else expect(Math.abs(found - mean)).toBeLessThanOrEqual(1e-6 * (1 + Math.abs(mean)));
        });
      }),
      { seed: 1 },
    );
  });
});

describe('a condition on values', () => {
  test.each([
    ['level > 100', [1.5, 4.5, 0.5]],
    ['not level > 100', [2.5, null]],
    ['level < 20 or flow > 5', [2.5, 6.5]],
    ['running = true', [1.5, 2.5, 0.5]],
    ['running and time > 2024-03-01', [2.5, 0.5]],
    ["valve = 'OPEN' and flow between 2 and 5", [2.5, 4.5]],
    ["valve != 'OPEN'", [null, 6.5]],
    ['pump = 1', [null, 6.5]],
    ['time < 2024-03-01 00:01 or time > 2024-03-01 00:04', [1.5, 0.5]],
  ])('%s', async (condition, values) => {
    const session = await plant();
    const query = `select flow where ${condition}`;
    expect(await column(session, query)).toEqual(values);
    const rewritten = printQuery(writeQuery(session.draft(query)));
    expect(await column(session, rewritten)).toEqual(values);
  });

  test('narrows a function, says by how much, and can be drawn', async () => {
    const result = await (await plant()).run('select cov(flow, flow) where running = 1');
    expect(result.numbers[0]).toEqual([expect.closeTo(2 / 3, 12), 3]);
    expect(result.advice[0].text).toBe('The condition keeps 3 of the 6 rows of flow.');
    const minute = (at) => (Date.UTC(2024, 2, 1) + at * 60_000) * 1000;
    const shaded = await result.picture('filteredOut', {
      from: minute(0),
      to: minute(5),
      pixels: 99,
    });
    expect(shaded).toEqual([{ from: minute(2), to: minute(5) }]);
  });

  test('never narrows a pattern', async () => {
    const session = await TestEngine.of({
      't.csv': columnsCsv({ x: [1.5, 9, 2, 1.5, 8, 2], on: [0, 0, 0, 1, 1, 1] }),
    });
    const query = "select top_k_dtw_sliding_window(x, x[0 .. 2], 'k'='1') where on = 1";
    expect((await session.run(query)).numbers).toEqual([[1, 3, 5, 1]]);
  });
});

test.each([
  ["select flow where valve = 'Open'", /never “Open”. It is one of 'OPEN', 'CLOSED'/],
  ["select flow where level = 'HIGH'", /holds no text/],
  ['select pearson(valve, flow)', /holds text. It can filter rows/],
  ['select smooth(flow)', /smooth takes a duration/],
  ['select unwrap(flow, 0)', /period above 0/],
  ['select flow where time < 2024-13-01 or flow > 1', /is not a time/],
  ["select ptnsym(flow, 'window'='10s')", /1 min apart, so window needs at least 1 min/],
])('%s is refused with the way out', async (query, message) => {
  await expect((await plant()).run(query)).rejects.toThrow(message);
});

test('a duration for a window, band or lag is that many points', async () => {
  const session = await plant();
  for (const [duration, points] of [
    ["ptnsym(level, 'window'='3m')", "ptnsym(level, 'window'='3')"],
    ["xcorr(level, flow, 'maxLag'='150s')", "xcorr(level, flow, 'maxLag'='2')"],
    ["dtw(level, flow, 'band'='2m', 'step'='2m')", "dtw(level, flow, 'band'='1', 'step'='2m')"],
  ]) {
    expect((await session.run(`select ${duration}`)).csv).toBe(
      (await session.run(`select ${points}`)).csv,
    );
  }
});
