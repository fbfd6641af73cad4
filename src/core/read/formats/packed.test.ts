import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { strToU8, unzipSync, zipSync, type ZipOptions } from 'fflate';
import { describe, expect, test } from 'vitest';
import { LIMITS } from '../../base/limits';
import { rawLines } from '../raw-lines';
import { expectSound, mangled, outcomeOrMessage } from '../read-testing/mangling';
import {
  isoTime,
  lines,
  noticesOf,
  read,
  readChecked,
  takeOffer,
  timesOf,
  valuesOf,
} from '../read-testing/reading';

const FOLDER = new URL('format-fixtures/', import.meta.url);
const TIMES = ['01T22:00', '01T22:45', '01T23:30', '02T00:15', '02T01:00', '02T01:45'].map(
  (time) => `2024-03-${time}`,
);
const flow = [1.25, NaN, 1234.125, -4, 5e-7, 6.5];
const on = [1, 0, 1, NaN, 0, 1];
const level = [0, 1, 2, 3, 4, 5];

function fixture(name: string) {
  return Uint8Array.from(readFileSync(new URL(name, FOLDER)));
}

function zip(files: Record<string, string | Uint8Array>, options: ZipOptions = {}) {
  const entries = Object.entries(files).map(([name, content]) => [
    name,
    typeof content === 'string' ? strToU8(content) : content,
  ]);
  return Uint8Array.from(zipSync(Object.fromEntries(entries), options));
}

/** Changes a field of the last entry in a zip's directory. */
function withField(content: Uint8Array<ArrayBuffer>, field: number, value: number) {
  const entry = Buffer.from(content).lastIndexOf('PK\x01\x02');
  new DataView(content.buffer).setUint16(entry + field, value, true);
  return content;
}

/** A workbook whose one sheet with cells has these rows. Style 1 is the number format. */
function workbook(rows: string, format = 'General') {
  return zip({
    ...unzipSync(fixture('openpyxl.xlsx')),
    'xl/worksheets/sheet1.xml': `<?xml version="1.0"?><x:worksheet><x:sheetData>${rows}</x:sheetData></x:worksheet>`,
    'xl/worksheets/sheet2.xml': '<worksheet/>',
    'xl/worksheets/sheet3.xml': '<worksheet/>',
    'xl/styles.xml': `<styleSheet><numFmts><numFmt numFmtId="164" formatCode='${format}'/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs></styleSheet>`,
  });
}

const row = (...cells: string[]) => `<x:row>${cells.join('')}</x:row>`;
const words = (text: string) => `<x:c t="inlineStr"><x:is><x:t>${text}</x:t></x:is></x:c>`;
const number = (value: number, style = 0) => `<x:c s="${style}"><x:v>${value}</x:v></x:c>`;

describe('a workbook', () => {
  test.each(['openpyxl.xlsx', 'openpyxl-1904.xlsx', 'libreoffice.xlsx'])(
    '%s has a table for each sheet with data',
    async (name) => {
      const outcome = await readChecked(fixture(name));
      expect(outcome.tables.map((table) => table.name)).toEqual(['Log & co', 'Apart']);
      expect(valuesOf(outcome)).toMatchObject({ flow, on, level });
      expect([timesOf(outcome), timesOf(outcome, 3)]).toEqual([TIMES, TIMES]);
      expect(noticesOf(outcome)).toMatch(/Skipped “Notes”/);
    },
  );

  test('gives the stored values of formulas, and says where there are none', async () => {
    const { twice } = valuesOf(await read(fixture('libreoffice.xlsx')));
    expect(twice).toEqual(flow.map((value) => 2 * value || 0));
    expect(noticesOf(await read(fixture('openpyxl.xlsx')))).toMatch(/6 formulas without a stored/);
  });

  test.each<[string, number, string | number]>([
    ['d/m/yyyy\\ h:mm', 45352.5, '2024-03-01T12:00'],
    ['[$-409]mmm', 45352, '2024-03-01'],
    ['h:mm', 45352.25, '2024-03-01T06:00'],
    ['yyyy-mm-dd', 59, '1900-02-28'],
    ['[h]:mm:ss', 1.5, '1970-01-02T12:00'],
    ['[>=5][Red]0.0"days"', 7, 7],
  ])('reads a cell of the format %s', async (format, days, time) => {
    const rows = row(words('t'), words('a')) + row(number(days, 1), number(5));
    expect(timesOf(await read(workbook(rows, format)))).toEqual([time]);
  });

  test('joins runs of text, and decodes them', async () => {
    const name =
      '<x:c t="inlineStr"><x:is><r><t>a &lt;&#176;</t></r><!-- <t> --><r><t>_x000A_"<![CDATA[<&>]]></t></r><rPh><t>x</t></rPh></x:is></x:c>';
    const outcome = await read(workbook(row(name, words('b')) + row(number(5), number(6))));
    expect(valuesOf(outcome)).toEqual({ 'a <° "<&>': [5], b: [6] });
    expect(outcome.tables[0].name).toBe('log');
  });

  test('with one sheet of data beside a note is named as its file', async () => {
    const sheet = (rows: string) => unzipSync(workbook(rows))['xl/worksheets/sheet1.xml'];
    const data = row(words('a')) + row(number(5)) + row(number(6));
    const files = unzipSync(workbook(row(words('version')) + row(number(2))));
    const outcome = await readChecked(zip({ ...files, 'xl/worksheets/sheet2.xml': sheet(data) }));
    expect([outcome.tables[0].name, valuesOf(outcome)]).toEqual(['log', { a: [5, 6] }]);
    expect(noticesOf(outcome)).toBe('Skipped “Log & co”. It has only one row of numbers.');
  });

  test('may hold whole lines in one column', async () => {
    const rows = ['a;b', '1,5;2', '3;4'].map((line) => row(words(line))).join('');
    expect(valuesOf(await readChecked(workbook(rows)))).toEqual({ a: [1.5, 3], b: [2, 4] });
  });

  test('shows the lines of the sheet that the settings name', async () => {
    const file = { name: 'a.xlsx', blob: new Blob([fixture('libreoffice.xlsx')]) };
    expect((await rawLines(file, { parts: { Apart: {} } }))[0]).toBe('Date\tClock\tlevel');
  });
});

describe('a Parquet file', () => {
  test.each([
    ['snappy-ms', 'UTC'],
    ['gzip-us', 'UTC'],
    ['zstd-ns', 'Asia/Tokyo'],
    ['int96', 'UTC'],
  ])('of the kind %s has its times, nulls and states', async (kind, zone) => {
    const outcome = await readChecked(fixture(`pyarrow-${kind}.parquet`));
    const [{ axis, states }] = outcome.tables;
    expect([valuesOf(outcome), timesOf(outcome)]).toEqual([{ flow, on }, TIMES]);
    expect(axis).toEqual({ kind: 'clock', zone });
    expect(states?.[0]).toMatchObject({
      labels: ['OPEN', 'SHUT'],
      values: Float64Array.of(0, 0, 1, NaN, 0, 1),
    });
    expect(outcome.notices).toEqual([]);
  });

  test('takes a zone for times that have none', async () => {
    const outcome = await read(fixture('pyarrow-snappy-ms.parquet'), { zone: '+02:00' });
    expect(timesOf(outcome)[0]).toBe('2024-03-01T20:00');
  });

  test('may have dates, clocks, decimals and structs, but no lists', async () => {
    const outcome = await readChecked(Uint8Array.from(gzipSync(fixture('pyarrow-types.parquet'))));
    expect(timesOf(outcome)).toEqual(TIMES);
    expect(valuesOf(outcome)).toEqual({
      price: level.map((value) => value / 4),
      single: level,
      large: level.map((value) => 2 ** 63 + 2048 * value),
      'wind.speed': [0, -1, NaN, -3, -4, -5],
    });
    expect(noticesOf(outcome)).toMatch(/Left out 1 column of lists.*“spectrum”/);
  });

  test('in long form is split by its key', async () => {
    const outcome = await read(fixture('duckdb-long.parquet'));
    const cycle = (first: number) =>
      Array.from({ length: 10_000 }, (_, at) => first + ((2 * at) % 10));
    expect(valuesOf(outcome)).toEqual({ s0: cycle(0), s1: cycle(1) });
    expect(timesOf(outcome, 1).at(-1)).toBe('2024-03-01T02:46:39');
  });
});

describe('a zip file', () => {
  test('gives its data files in their natural order, and says what it skipped', async () => {
    const outcome = await readChecked(fixture('python.zip'));
    expect(outcome.tables.map(({ name, series }) => [name, series[0].values[0]])).toEqual([
      ['day 9', 9],
      ['day 10', 10],
      ['pump', 1.25],
    ]);
    expect(noticesOf(outcome)).toBe('Skipped 1 other file: “README.txt”.');
  });

  test('may hold any format, and files that are stored as they are', async () => {
    const long = lines('a', 30_000, String);
    const files = {
      'a/x.csv': long,
      'b/x.csv.gz': gzipSync(long),
      'c.json': '{"c":[1,2]}',
      'd.xlsx': fixture('libreoffice.xlsx'),
      'e.txt': '%PDF-1',
    };
    const outcome = await read(zip(files, { level: 0 }));
    expect(outcome.tables.map(({ name, rows }) => `${name}: ${rows}`)).toEqual([
      'Log & co: 6',
      'Apart: 6',
      'x: 30000',
      'x 2: 30000',
      'c: 2',
    ]);
    expect(noticesOf(outcome)).toMatch(/Skipped “e.txt”. It is a PDF/);
  });

  test('has offers that change only the files that they are about', async () => {
    const dated = 'date,v\n01/02/2024,1\n';
    const files = zip({ 'a.csv': dated, 'b.csv': dated, 'c.csv': 'date,v\n01/20/2024,1\n' });
    const outcome = await takeOffer(files, /^“a.csv” and “b.csv”: Dates such as/);
    expect([0, 1, 2].map((at) => timesOf(outcome, at)[0])).toEqual([
      '2024-02-01',
      '2024-02-01',
      '2024-01-20',
    ]);
  });

  test('counts the values of all its files against the limit', async () => {
    const files = zip({ 'a.csv': 'a\n1\n2\n', 'b.csv': 'a\n1\n2\n' });
    await expect(read(files, {}, { limits: { ...LIMITS, openValues: 3 } })).rejects.toThrow(
      /limit of 3 values/,
    );
  });
});

describe('what is refused', () => {
  const small = (options?: ZipOptions) =>
    zip({ 'a.csv': lines('time,a', 99, (at) => `${isoTime(at)},1`) }, options);
  const limits = { ...LIMITS, freeUnpackedBytes: 2 ** 16, partsPerFile: 4 };
  const blanks = ' '.repeat(2 ** 22);

  test.each<[string, () => Uint8Array<ArrayBuffer>, RegExp]>([
    ['a cut-off zip', () => small().slice(0, -30), /damaged or cut short/],
    ['a changed digit in a stored file', () => small({ level: 0 }).with(45, 0x33), /damaged/],
    ['a file that is larger than stated', () => withField(small(), 24, 100), /damaged/],
    ['an encrypted zip', () => withField(small(), 8, 1), /encrypted.*password/],
    ['another way of packing', () => withField(small(), 10, 14), /another method/],
    ['a zip that expands hugely', () => zip({ 'a.csv': blanks }), /200 times its size/],
    ['a workbook that expands hugely', () => workbook(blanks), /200 times its size/],
    [
      'such a workbook in a zip',
      () => zip({ 'a.xlsx': workbook(blanks), 'b.csv': 'a\n1' }),
      /200 times/,
    ],
    ['too many files', () => zip({ a: '', b: '', c: '', d: '', e: '' }), /more than 4 files/],
    ['a zip without data', () => zip({ 'a.png': '' }), /no data files, only “a.png”/],
    ['an OpenDocument sheet', () => fixture('libreoffice.ods'), /OpenDocument.*Save it as \.xlsx/],
    ['an empty workbook', () => workbook(''), /sheets are empty/],
    ['entities', () => workbook('<!DOCTYPE a [<!ENTITY b "c">]>'), /damaged/],
    [
      'a cell at the far corner',
      () => workbook(`<row r="999999"><c r="XFD1"><v>1</v></c></row>`),
      /limit for JSON, a sheet/,
    ],
  ])('%s', (_, content, cause) => expect(read(content(), {}, { limits })).rejects.toThrow(cause));
});

test('a mangled file of any format gives sound tables or a clear error', async () => {
  const names = readdirSync(FOLDER).filter((name) => !/\.(py|ods)$|duckdb/.test(name));
  const json = JSON.stringify({
    series: [{ name: 'a', columns: ['time', 'v'], values: level.map((at) => [isoTime(at), at]) }],
  });
  const whole = fc.constantFrom(...names.map(fixture), strToU8(json), strToU8(`${json}\n${json}`));
  // A checksum stops most changes to a zip, so the XML within is changed too.
  const inside = unzipSync(fixture('libreoffice.xlsx'));
  const rezipped = fc
    .constantFrom(
      ...Object.keys(inside).filter((path) => /sheet1|workbook|styles|Strings/.test(path)),
    )
    .chain((path) =>
      mangled(fc.constant(inside[path])).map((xml) =>
        zip({ ...inside, [path]: xml }, { level: 1 }),
      ),
    );
  const changed = fc
    .tuple(whole, fc.nat(), fc.nat(255))
    .map(([file, at, byte]) => Uint8Array.from(file).with(at % file.length, byte));
  const property = fc.asyncProperty(
    fc.oneof(mangled(whole), changed, changed, rezipped),
    async (file) => {
      expectSound(await outcomeOrMessage(read(file)));
    },
  );
  await fc.assert(property, { seed: 4, numRuns: 200 });
});
