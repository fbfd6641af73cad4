// Each difference that these tests pin is listed in docs/functions.md.
import { describe, expect, test } from 'vitest';
import { rowsOf } from '../../src/cli/iotdb/wire/client';
import { open } from '../../src/core/index';
import { admin, everySecond, noise, seed, START } from './seeding';

const ROWS = 120;
const [a, b] = [noise(ROWS, 2), noise(ROWS, 3)];
const holed = (hole: number | null, values = b) =>
  values.map((value, row) => (row % 17 === 5 ? hole : value));
const file = await seed('root.test.udfs', everySecond(ROWS), {
  a,
  b,
  nulls: holed(null),
  nans: holed(NaN),
  zeros: holed(0),
  a_zeros: holed(0, a),
  a_high: a.map((value) => value + 1e9),
  b_high: b.map((value) => value + 1e9),
});
const data = await open([file]);

async function both(call: string, where = '') {
  const sql = `select ${call} from root.test.udfs ${where}`;
  const rows = [...(await data.query(sql)).rows];
  const theirs = rowsOf(await admin.query(sql)).flat() as number[];
  return { ours: rows.map((row) => row.value ?? row.symmetry) as number[], theirs };
}

const near = (values: number[]) => values.map((value) => expect.closeTo(value, 9));

test.each([
  ...['b', 'nulls', 'nans'].flatMap((other) => [`cov(a, ${other})`, `pearson(a, ${other})`]),
  ...['dtw(a, b)', 'dtw(a_high, b_high)'],
])('%s agrees', async (call) => {
  const { ours, theirs } = await both(call);
  expect(theirs).toEqual(near(ours));
});

describe('the server differs:', () => {
  test.each(['cov', 'pearson'])('%s loses its precision at an offset of 1e9', async (name) => {
    const { ours, theirs } = await both(`${name}(a_high, b_high)`);
    expect(ours[0]).toBeCloseTo((await both(`${name}(a, b)`)).theirs[0], 6);
    expect(theirs[0]).not.toBeCloseTo(ours[0], 2);
  });

  test('dtw takes a null for 0', async () => {
    const { ours, theirs } = await both('dtw(a, nulls)');
    expect(theirs).toEqual(near((await both('dtw(a, zeros)')).ours));
    expect(theirs).not.toEqual(near(ours));
  });

  test('dtw is NaN where a value is, and fails without rows', async () => {
    const { ours, theirs } = await both('dtw(a, nans)');
    expect([ours, theirs]).toEqual([(await both('dtw(a, nulls)')).ours, [NaN]]);
    await expect(both('dtw(a, b)', `where time < ${START}`)).rejects.toThrow('NullPointer');
  });

  test.each(['b', 'nans'])('xcorr(a, %s) divides half of its lags by the overlap', async (name) => {
    const { ours, theirs } = await both(`xcorr(a, ${name})`);
    const overlap = (row: number) => Math.min(ROWS, row + 1);
    expect(theirs).toEqual(near(ours.map((value, row) => (value * ROWS) / overlap(row))));
  });

  test('xcorr blanks a row in both series where one is null', async () => {
    const { theirs } = await both('xcorr(a, nulls)');
    expect(theirs).toEqual(near((await both('xcorr(a_zeros, zeros)')).theirs));
  });

  test('ptnsym is the squared difference of a window’s first and last values', async () => {
    const { ours, theirs } = await both("ptnsym(a, 'window'='7')");
    expect(theirs).toEqual(near(ours.map((_, row) => (a[row] - a[row + 6]) ** 2)));
  });

  test('ptnsym skips the windows that hold NaN, though it closes up nulls', async () => {
    const nulls = await both("ptnsym(nulls, 'window'='7')");
    const nans = await both("ptnsym(nans, 'window'='7')");
    expect(nulls.theirs).toHaveLength(nulls.ours.length);
    const clean = a.slice(6).filter(
      (_, row) =>
        !holed(NaN)
          .slice(row, row + 7)
          .includes(NaN),
    );
    expect(nans.theirs).toHaveLength(clean.length);
    expect(nans.ours).toEqual(nulls.ours);
  });

  test('it has no top_k_dtw_sliding_window', async () => {
    await expect(both("top_k_dtw_sliding_window(a, b, 'k'='1')")).rejects.toThrow(
      'has not been registered',
    );
  });
});
