import { expect, test } from 'vitest';
import {
  isoTime,
  lines,
  noticesOf,
  read,
  readChecked,
  seriesOf,
  takeOffer,
  valuesOf,
} from './read-testing/reading';

/** The cells as the column `v`, beside a time. */
function column(cells: string[]) {
  return lines('time\tv', cells.length, (row) => `${isoTime(row)}\t${cells[row]}`);
}

test.each([
  [['+1.5', '−2', '.5', '1E3', '1.0D+02'], [1.5, -2, 0.5, 1000, 100], undefined],
  [['1,234.5', '1,500', '12,34,567'], [1234.5, 1500, 1234567], undefined],
  [['1.234,5', '1.500', '1,5e3'], [1234.5, 1500, 1500], undefined],
  [['1\u00a0234,5', '12 000'], [1234.5, 12000], undefined],
  [["1'234.5", '１．５', '="7"'], [1234.5, 1.5, 7], undefined],
  [['$1,200.50', '($300.00)', '-$5'], [1200.5, -300, -5], '$'],
  [['12,5 €', '-3 €'], [12.5, -3], '€'],
  [['1.5 m/s', '2m/s'], [1.5, 2], 'm/s'],
  [['1.1K', '1.5M', '950', '2B'], [1100, 1.5e6, 950, 2e9], undefined],
  [['950 W', '1.2 kW'], [950, 1200], 'W'],
  [['1 GiB', '512 MiB'], [2 ** 30, 2 ** 29], 'B'],
  [['800 ms', '2 min'], [0.8, 120], 's'],
])('%j are read as %j', async (cells, values, unit) => {
  const [series] = seriesOf(await readChecked(column(cells)));
  expect([...series.values]).toEqual(values);
  expect(series.unit).toBe(unit);
});

test('the usual marks are missing, in any case, without a notice', async () => {
  const marks = [
    '',
    'NULL',
    'nan',
    'NA',
    'n/a',
    '#N/A',
    'None',
    '-',
    '.',
    '?',
    'MM',
    'Unavailable',
    'unknown',
  ];
  const outcome = await readChecked(column([...marks, '1']));
  expect(valuesOf(outcome).v).toEqual([...marks.map(() => NaN), 1]);
  expect(outcome.notices).toEqual([]);
});

test('other text is missing, and the notice gives its count and first line', async () => {
  const outcome = await readChecked(column(['1', 'Bad', '2', '1e999', '12abc', 'off', '3', '4']));
  expect(valuesOf(outcome).v).toEqual([1, NaN, 2, NaN, NaN, NaN, 3, 4]);
  expect(noticesOf(outcome)).toBe(
    'Read 4 cells of text in “v” as missing (first on line 3: “Bad”).',
  );
});

test('true and false, on and off are a boolean series', async () => {
  const [series] = seriesOf(await readChecked(column(['TRUE', 'false', 'on', 'Off'])));
  expect(series).toMatchObject({ kind: 'boolean', values: Float64Array.of(1, 0, 1, 0) });
});

test('a column of only K is kelvin, with the offer of thousands', async () => {
  const text = column(['300.25K', '301K']);
  expect(seriesOf(await read(text))[0]).toMatchObject({
    unit: 'K',
    values: Float64Array.of(300.25, 301),
  });
  expect(valuesOf(await takeOffer(text, /kelvin/)).v).toEqual([300_250, 301_000]);
});

test('1,500 is settled by another column, or else gets a notice', async () => {
  const settled = await readChecked('a\tb\n1,500\t2,5\n');
  expect(valuesOf(settled).a).toEqual([1.5]);
  expect(settled.notices).toEqual([]);
  expect(valuesOf(await read('a\tb\n1,500\t2\n')).a).toEqual([1500]);
  expect(valuesOf(await takeOffer('a\tb\n1,500\t2\n', /decimals or thousands/)).a).toEqual([1.5]);
});

test('a sentinel is kept, with the offer to treat it as missing', async () => {
  const text = column(['2.5', '-999.0', '3']);
  expect(valuesOf(await read(text)).v).toEqual([2.5, -999, 3]);
  const outcome = await takeOffer(text, /-999/);
  expect(valuesOf(outcome).v).toEqual([2.5, NaN, 3]);
  expect(outcome.notices).toEqual([]);
});

test('-200 among values like it is no sentinel', async () => {
  expect((await read(column(['-200', '-190', '5']))).notices).toEqual([]);
});

test('integers that turn to decimals only at row 500,000 are read right', async () => {
  const { v } = valuesOf(
    await read(lines('v;w', 500_001, (row) => `${row < 500_000 ? 7 : '2,5'};1`)),
  );
  expect([v.length, v[499_999], v[500_000]]).toEqual([500_001, 7, 2.5]);
});

test.each([
  ['the decimal mark', '1,500', '2,5', [1.5, 2.5]],
  ['K as thousands', '1.5K', '2M', [1500, 2e6]],
])('a late row settles %s for the rows before it', async (_, early, late, expected) => {
  const { v } = valuesOf(await read(column([...Array(20_000).fill(early), late])));
  expect([v[0], v[20_000]]).toEqual(expected);
});

test('a column is numeric even if its first rows are text or empty', async () => {
  const row = (at: number) => `${at % 7},${at < 9000 ? 'warming up' : 2},${at < 9000 ? '' : 3}`;
  const { b, c } = valuesOf(await read(lines('a,b,c', 20_000, row)));
  expect([b[8999], b[9000], c[8999], c[9000]]).toEqual([NaN, 2, NaN, 3]);
});
