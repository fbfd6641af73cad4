import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { InputError } from '../base/errors';
import { LIMITS, type Limits } from '../base/limits';
import { rawLines } from './raw-lines';
import type { ImportSettings } from './terms/settings';
import { isoTime, latin1, lines, read, valuesOf, type Content } from './read-testing/reading';

const gzip = (text: string) => Uint8Array.from(gzipSync(text));

async function expectRefusal(reading: Promise<unknown>, cause: RegExp) {
  await expect(reading).rejects.toThrow(InputError);
  await expect(reading).rejects.toThrow(/^log\.csv /);
  await expect(reading).rejects.toThrow(cause);
}

test.each<[string, Content, RegExp]>([
  ['an empty file', '', /empty/],
  ['only a header', 'time,a\n', /header but no rows/],
  ['only text', 'name,town\nAda,Paris\n', /no column of numbers/],
  ['only dates', 'date\n2024-01-01\n2024-01-02\n', /no column of numbers/],
  ['an image', latin1('\x89PNG\r\n\x1a\n\0\0'), /an image/],
  ['an old workbook', latin1('\xd0\xcf\x11\xe0\xa1\xb1'), /old Excel.*password.*Save it as \.xlsx/],
  ['a cut-off workbook', latin1('PK\x03\x04\x14\0[Content_Types].xml'), /damaged or cut short/],
  ['a cut-off Parquet file', latin1('PAR1\x15\x04'), /Parquet data is damaged/],
  ['binary data', latin1('\x01\x02\0\x03\x07\x01\x02\x05'), /binary/],
  ['a web page', '<!DOCTYPE html>\n<p>1</p>', /HTML/],
  ['a cut-off gzip', gzip(lines('a', 999, String)).slice(0, -40), /gzip.*cut short/],
  ['a quote that never closes', 'a,n\n1,x\n2,"y\n3,z\n', /line 3 never closes/],
  ['a quote that runs into the next', 'a,n\n1,"x"\n2,"y\n3,"z"\n', /line 3 never closes/],
])('%s is refused, with its cause', (_, content, cause) => expectRefusal(read(content), cause));

describe('settings', () => {
  const text = 'time,k,a\n2024-01-01,p,1\n2024-01-02,q,2\n';

  test.each<[ImportSettings, RegExp]>([
    [{ zone: 'Mars/Olympus' }, /zone must be/],
    [{ samplingInterval: 0 }, /sampling interval must be/],
    [{ headerLine: 9 }, /Line 9 has no names/],
    [{ timeColumns: [7] }, /column 8/],
    [{ keyColumns: [7] }, /column 8/],
    [{ timeColumns: [0], keyColumns: [0] }, /both a time and a key/],
    [{ timeColumns: [1] }, /None of its times can be read, such as “p” on line 2/],
    [{ separator: ';' }, /no column of numbers/],
  ])('%j is refused, with its cause', (settings, cause) =>
    expectRefusal(read(text, settings), cause),
  );

  test.each<[ImportSettings, string, Record<string, number[]>]>([
    [
      { headerLine: 0 },
      '0,1,2\n.5,.5,.5\n',
      { 'column 1': [0, 0.5], 'column 2': [1, 0.5], 'column 3': [2, 0.5] },
    ],
    [{ headerLine: 1 }, '10,20\n5,6\n', { 10: [5], 20: [6] }],
    [{ decimalMark: ',' }, 'a\n1.500\n', { a: [1500] }],
    [{ timeColumns: [] }, 't,a\n0,5\n1,6\n', { t: [0, 1], a: [5, 6] }],
    [{ timeColumns: [1], timeFormat: 'epoch-s' }, 'a,b\n1,9\n2,8\n', { a: [2, 1] }],
    [{ keyColumns: [1] }, text, { p: [1], q: [2] }],
    [{ missingMarks: ['0'] }, 'a\n0\n6\n', { a: [NaN, 6] }],
    [{ encoding: 'windows-1252' }, 'é\n1\n', { 'Ã©': [1] }],
  ])('%j overrides the guess', async (settings, content, values) => {
    expect(valuesOf(await read(content, settings))).toEqual(values);
  });
});

describe('limits', () => {
  const within = (content: Content, limit: Partial<Limits>, openValues = 0) =>
    read(content, {}, { limits: { ...LIMITS, ...limit }, openValues });
  const wide = 'a,b,c\n1,2,3\n4,5,6\n';
  const long = lines('time,sensor,x', 6, (row) => `${isoTime(row)},s${row % 3},1`);
  const longLine = `a,n\n1,${'x'.repeat(98)}\n2,y\n`;

  test.each<[keyof Limits, number, Content, RegExp]>([
    ['fileBytes', wide.length, wide, /more than 17 bytes/],
    ['fileBytes', 5002, gzip(`a\n${'1\n'.repeat(2500)}`), /limit for one file/],
    ['lineBytes', 100, longLine, /longer than 99 bytes/],
    ['seriesPerTable', 3, wide, /more than 2 series/],
    ['seriesPerTable', 3, long, /more than 2 series/],
    ['openValues', 6, wide, /limit of 5 values/],
    ['openValues', 6, long, /limit of 5 values/],
  ])('%s admits %i and no more', async (limit, edge, content, cause) => {
    await expect(within(content, { [limit]: edge })).resolves.toBeDefined();
    await expectRefusal(within(content, { [limit]: edge - 1 }), cause);
  });

  test('values that are already open count', async () => {
    await expectRefusal(within(wide, { openValues: 10 }, 5), /Close another table/);
  });
});

describe('pace', () => {
  const text = lines('time,a', 50_000, (row) => `${isoTime((row * 7919) % 50_000)},1`);

  test('progress only rises, from 0 to below 1', async () => {
    const fractions: number[] = [];
    await read(text, {}, { pace: async (fraction) => void fractions.push(fraction) });
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(new Set(fractions).size).toBeGreaterThan(10);
    expect(fractions.at(-1)).toBeLessThanOrEqual(1);
  });

  test.each([
    ['plain', text],
    ['gzipped', gzip(text)],
  ])('what it throws ends the reading of a %s file', async (_, content) => {
    const cancelled = new Error('Cancelled');
    const pace = async (fraction: number) => {
      if (fraction > 0.5) throw cancelled;
    };
    await expect(read(content, {}, { pace })).rejects.toBe(cancelled);
  });
});

test('raw lines are decoded and cut short, even where the file cannot be read', async () => {
  const blob = new Blob([gzip(lines('é'.repeat(500), 99, () => 'words'))]);
  expect(await rawLines({ name: 'log.gz', blob }, {})).toEqual([
    'é'.repeat(400),
    ...Array(39).fill('words'),
  ]);
});
