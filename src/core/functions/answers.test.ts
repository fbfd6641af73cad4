import { median, range } from 'd3-array';
import { describe, expect, test } from 'vitest';
import { sequence } from '../base/numbers';
import { columnsCsv, TestEngine, timedCsv } from '../engine/engine-testing/test-engine';
import { DEFINITIONS } from './definitions';

const run = async (columns, query) =>
  (await TestEngine.of({ 't.csv': columnsCsv(columns) })).run(query);
const onLists = (query) => new TestEngine().run(query);

describe('cov and pearson', () => {
  test('keep their precision on a large offset', async () => {
    const a = [1e9 + 1, 1e9 + 2, 1e9 + 3];
    expect((await run({ a, b: a }, 'select cov(a, b)')).numbers[0][0]).toBeCloseTo(2 / 3, 14);
    expect((await run({ a, b: a }, 'select pearson(a, b)')).numbers).toEqual([[1, 3]]);
  });

  test('give NaN with the reason for a constant series, and for no shared row', async () => {
    const constant = await run({ a: [0.1, 0.1, 0.1], b: [1, 2, 3] }, 'select pearson(a, b)');
    expect(constant.cells).toEqual([['NaN', '3']]);
    expect(constant.sentence).toContain('a is constant');
    const apart = await run({ a: [1.5, NaN], b: [NaN, 2.5] }, 'select cov(a, b)');
    expect(apart.cells).toEqual([['NaN', '0']]);
    expect(apart.sentence).toContain('no row where both');
    expect(apart.rows).toEqual({ used: 0, leftOut: 2 });
  });

  test('say when there are too few rows to tell', async () => {
    const { sentence } = await run({ a: [1.5, 2.5], b: [3.5, 9.5] }, 'select pearson(a, b)');
    expect(sentence).toContain('with only 2 rows, chance alone could give that');
  });

  test('use all rows of one table that share a timestamp, and the last across tables', async () => {
    const session = await TestEngine.of({
      'one.csv': timedCsv([
        [0, 1],
        [1, 100],
        [1, 2],
        [2, 3],
      ]),
      'two.csv': timedCsv([
        [0, 1],
        [1, 2],
        [2, 3],
      ]),
    });
    expect((await session.run('select pearson(one.value, one.value)')).rows.used).toBe(4);
    expect((await session.run('select pearson(one.value, two.value)')).numbers).toEqual([[1, 3]]);
  });
});

describe('where', () => {
  test.each([
    ['time < 2', [0, 1]],
    ['time <= 2', [0, 1, 2]],
    ['time = 2', [2]],
    ['time > 0 and time < 3', [1, 2]],
    ['time between 3 and 9', [3]],
    ['time > 9', []],
  ])('%s keeps the rows %j', async (condition, rows) => {
    const { numbers } = await run({ a: [5, 3, 8, 1] }, `select a where ${condition}`);
    expect(numbers.map(([time]) => time)).toEqual(rows);
  });

  test('is named as the cause when it leaves no row', async () => {
    const { advice } = await run({ a: [5, 3, 8] }, 'select xcorr(a, a) where time > 9');
    expect(advice[0].text).toContain('time range');
  });

  test('never narrows a pattern or a range', async () => {
    const columns = { a: [0, 5, 0, 9, 9, 0, 5, 0] };
    const search = "select top_k_dtw_sliding_window(a, a[0 .. 2], 'k'='1') where time >= 4";
    expect((await run(columns, search)).numbers).toEqual([[1, 5, 7, 0]]);
    expect((await run(columns, 'select dtw(a[0 .. 2], a) where time >= 5')).numbers).toEqual([
      [0, 6],
    ]);
  });
});

describe('dtw', () => {
  test('drops rows where either is missing, unless unpaired', async () => {
    const columns = { a: [1, 2, NaN, 3], b: [1, 2, 2, 3] };
    expect((await run(columns, 'select dtw(a, b)')).rows).toEqual({ used: 3, leftOut: 1 });
    expect((await run(columns, "select dtw(a, b, 'paired'='false')")).numbers).toEqual([[0, 7]]);
  });

  test('keeps to its band, and widens one that is too narrow', async () => {
    const banded = (band) => onLists(`select dtw([0,1,0,0], [0,0,1,0], 'band'='${band}')`);
    expect([(await banded(0)).numbers[0][0], (await banded(1)).numbers[0][0]]).toEqual([2, 0]);
    const widened = await onLists("select dtw([1,2,3], [1,2,2,3], 'band'='0')");
    expect(widened.numbers[0][0]).toBe(0);
    expect(widened.advice[0].text).toContain('widened to 1');
  });

  test('normalises each series, and a constant one to zeros', async () => {
    expect(
      (await onLists("select dtw([1,3], [100,700], 'normalize'='true')")).numbers[0][0],
    ).toBeCloseTo(0, 12);
    expect((await onLists("select dtw([5,5], [1,3], 'normalize'='true')")).numbers[0][0]).toBe(2);
  });

  test('is 0, with the reason, where no row is left', async () => {
    const { numbers, sentence } = await run({ a: [1.5, NaN], b: [NaN, 2.5] }, 'select dtw(a, b)');
    expect(numbers).toEqual([[0, 0]]);
    expect(sentence).toContain('nothing to compare');
  });

  test('refuses work just past the limit, and suggests a band', async () => {
    const a = sequence(447_214).map((i) => i % 7);
    await expect(run({ a, b: a }, 'select dtw(a, b)')).rejects.toThrow(
      /about \d+ minutes against 3 minutes.*band/,
    );
  });
});

describe('ptnsym', () => {
  test('says why a short series gives no rows', async () => {
    const { cells, sentence } = await run({ a: [1, 3, 2] }, 'select ptnsym(a)');
    expect(cells).toEqual([]);
    expect(sentence).toContain('3 points, fewer than the window of 10');
  });

  test('leaves out flat runs when normalised, and takes the best apart', async () => {
    const query = "select ptnsym(a, 'window'='3', 'normalize'='true', 'overlap'='false', 'k'='2')";
    const { numbers } = await run({ a: [1, 1, 1, 5, 1, 2, 7, 2] }, query);
    expect(numbers).toEqual([
      [2, 4, 0],
      [5, 7, 0],
    ]);
  });

  test('marks a window that bridges an outage', async () => {
    const session = await TestEngine.of({
      't.csv': timedCsv([0, 1, 2, 3, 60, 61].map((at) => [at, at % 2])),
    });
    const { id, advice } = await session.run("select ptnsym(value, 'window'='2')");
    const rows = await session.ask('rows', { id, start: 0, count: 9 });
    expect(rows.map((row) => row.outage)).toEqual([false, false, false, true, false]);
    expect(advice[0].text).toContain('bridges an outage');
  });
});

describe('the search', () => {
  const search = (target, pattern, more) =>
    onLists(`select top_k_dtw_sliding_window([${target}], [${pattern}], ${more})`);

  test('finds matches that share no point', async () => {
    const { numbers } = await search(
      [0, 0, 5, 0, 0, 9, 0, 5, 0],
      [0, 5, 0],
      "'k'='2', 'overlap'='false'",
    );
    expect(numbers).toEqual([
      [1, 1, 3, 0],
      [2, 6, 8, 0],
    ]);
  });

  test('finds tiny and constant shapes', async () => {
    const tiny = (values) => values.map((value) => value * 1e-6);
    const [[, start, , distance]] = (
      await search(tiny([5, 1, 3, 2, 5]), tiny([1, 3, 2]), "'k'='1', 'normalize'='true'")
    ).numbers;
    expect([start, distance]).toEqual([1, 0]);
    expect(
      (await search([1, 4, 7, 7, 7], [2, 2, 2], "'k'='1', 'normalize'='true'")).numbers,
    ).toEqual([[1, 2, 4, 0]]);
  });

  test('says when fewer than k exist', async () => {
    const { cells, advice } = await search([1, 2], [1], "'k'='5'");
    expect(cells).toHaveLength(2);
    expect(advice[0].text).toContain('Only 2 matches exist');
  });

  test('leaves out the pattern’s own points, on a grid too', async () => {
    const a = range(40).map((i) => [0, 0, 4, 4, 9, 9, 2, 2][i % 8]);
    const { numbers } = await run(
      { a },
      "select top_k_dtw_sliding_window(a, a[9 .. 15], 'k'='50', 'step'='2')",
    );
    expect(numbers.length).toBeGreaterThan(5);
    expect(numbers.filter(([, start, end]) => start <= 14 && end >= 8)).toEqual([]);
  });

  test('shows only true distances in the strip of a shape search', async () => {
    const a = range(200).map((i) => Math.round(100 * Math.sin(i / 5) + ((i * 37) % 23)));
    const query = (k) =>
      `select top_k_dtw_sliding_window(a, [0, 1, 3, 6, 7, 6, 2, 0], 'k'='${k}', 'normalize'='true')`;
    const all = (await run({ a }, query(200))).numbers.toSorted((x, y) => x[2] - y[2]);
    const { trace } = await (
      await run({ a }, query(1))
    ).picture('strip', { from: 0, to: 199, pixels: 900 });
    expect([...trace.ys]).toEqual(all.map(([, , , distance]) => distance));
  });

  test('a sampled strip does not fall into step with a cycle', async () => {
    const a = range(140_000).map((i) => Math.abs((i % 32) - 16));
    const query = "select top_k_dtw_sliding_window(a, a[16 .. 143], 'k'='1', 'normalize'='true')";
    const view = { from: 0, to: a.length, pixels: 200 };
    const { trace, stride } = await (await run({ a }, query)).picture('strip', view);
    expect(stride).toBe(32);
    expect(median(trace.ys)).toBeLessThan(1);
  });
});

describe('diff', () => {
  const columns = { a: [1, 4, NaN, 6, 10, 11], b: [0, 3, 5, 5, 9, 10] };

  test('makes a change to or from a missing value missing, for paired rows', async () => {
    const { numbers, rows } = await run(columns, "select pearson(a, b, 'diff'='true')");
    expect(numbers[0][0]).toBeCloseTo(1, 14);
    expect(rows).toEqual({ used: 3, leftOut: 3 });
  });

  test('takes the changes between present points for the search, and of its pattern', async () => {
    const { numbers } = await run(
      columns,
      "select top_k_dtw_sliding_window(a, [50, 52, 56], 'k'='1', 'diff'='true')",
    );
    expect(numbers).toEqual([[1, 3, 4, 0]]);
  });
});

describe.each(DEFINITIONS)('$name', ({ name, inputs }) => {
  const INPUTS = {
    empty: 'where time < 0',
    single: 'where time = 1',
    constant: 'where time <= 2',
    missing: 'where time between 3 and 4',
  };

  test.each(Object.entries(INPUTS))(
    'answers in words, and draws, on %s input',
    async (_, where) => {
      const session = await TestEngine.of({
        't.csv': columnsCsv({ a: [2, 2, 2, NaN, NaN, 1], b: [7, 7, 7, NaN, NaN, 3] }),
      });
      const call = `${name}(${['a', 'b'].slice(0, inputs.length)}${name.startsWith('top') ? ", 'k'='2'" : ''})`;
      const result = await session.run(`select ${call} ${where}`);
      expect(result.sentence).toMatch(/\.$/);
      expect(result.sentence).not.toMatch(/Infinity|undefined(?! \(NaN)/);
      if (name === 'pairs' || name === 'findings') return;
      expect(await result.picture('lines', { from: 0, to: 5, pixels: 10 })).not.toHaveLength(0);
    },
  );
});
