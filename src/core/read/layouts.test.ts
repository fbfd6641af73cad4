import { describe, expect, test } from 'vitest';
import { readFile } from './read-file';
import {
  lines,
  noticesOf,
  readChecked,
  seriesOf,
  takeOffer,
  timesOf,
  valuesOf,
} from './read-testing/reading';

const AB = { a: [1.5, 3], b: [2, 4] };

describe('separators', () => {
  test.each([
    ['commas and spaces', 'a, b\n1.5, "2"\n3, 4\n'],
    ['semicolons with decimal commas', 'a;b\n1,5;2\n3;4\n'],
    ['tabs, as a spreadsheet pastes', 'a\tb\r\n1.5\t2\r\n3\t4'],
    ['aligned spaces', '    a    b\n  1.5    2\n  3      4 \n'],
    ['a Markdown table', '| a | b |\n|---|---|\n| 1.5 | 2 |\n| 3 | 4 |\n'],
    ['a sep= line', 'sep=;\na;b\n1.5;2\n3;4\n'],
    ['trailing separators', 'a,b,,\n1.5,2,,\n3,4,,\n,,,\n'],
    ['doubled line ends', 'a,b\r\r\n1.5,2\r\r\n3,4\r\r\n'],
    ['a commented header', '# a b\n1.5 2\n3 4\n'],
  ])('a file with %s is read without a notice', async (_, text) => {
    const outcome = await readChecked(text);
    expect(valuesOf(outcome)).toEqual(AB);
    expect(outcome.notices).toEqual([]);
  });

  test('a single column keeps its decimal commas, and its blank lines as gaps', async () => {
    expect(valuesOf(await readChecked('Level, cm\n1,5\n2,25\n\n3,5\n\n'))).toEqual({
      'Level, cm': [1.5, 2.25, NaN, 3.5],
    });
  });

  test('bare pairs are two columns, with the offer of one', async () => {
    expect(valuesOf(await takeOffer('7,5\n2,25\n', /two columns/))).toEqual({
      'column 1': [7.5, 2.25],
    });
  });

  test('a quoted cell may hold separators, quotes and line breaks', async () => {
    const text = '"a\n(V)",note,b\n1.5,"x,""y""\n2,3",2\n3,"say \\"hi\\"",4\n';
    expect(valuesOf(await readChecked(text))).toEqual({ 'a (V)': AB.a, b: AB.b });
  });
});

describe('headers', () => {
  test.each([
    ['a padded title', 'Report,\n,\nExported 2024-01-01,\na,b\n1.5,2\n3,4\n', /2 lines above/],
    [
      'settings as wide as the data',
      'Site,Ridge\nHeight,120\nGain,2\na,b\n1.5,2\n3,4\n',
      /3 lines above/,
    ],
    ['a table of settings', 'lat,lon,zone\n52.5,13.4,GMT\n\na,b\n1.5,2\n3,4\n', /2 lines above/],
    ['a title with a stray quote', '"Pipe 12\na,b\n1.5,2\n3,4\n', /1 line above/],
    [
      'a very long preamble',
      lines('# start', 900, (row) => `# key ${row}`) + 'a,b\n1.5,2\n3,4\n',
      /901 lines/,
    ],
    ['the header again', 'a,b\n1.5,2\na,b\n3,4\n', /1 repeated header \(line 3\)/],
    ['the header again in another order', 'a,b\n1.5,2\nb,a\n4,3\n', /1 repeated header/],
    ['a comment among the rows', 'a,b\n1.5,2\n# 7,8\n3,4\n', /line 3/],
    ['a footer', 'a,b\n1.5,2\n3,4\n\nEnd of report\n', /line 5: “End of report”/],
    ['totals', 'a,b\n1.5,2\n3,4\nTotal,6\n', /line 4: “Total”/],
  ])('%s is skipped, with a notice', async (_, text, notice) => {
    const outcome = await readChecked(text);
    expect(valuesOf(outcome)).toEqual(AB);
    expect(noticesOf(outcome)).toMatch(notice);
  });

  test.each([
    ['repeated and empty names', 'a,a,,a 2\n5,2,3,4\n', ['a', 'a 3', 'column 3', 'a 2']],
    ['names that pandas numbers', '0,1,2\n0.5,0.1,0.2\n0.3,0.4,0.5\n', ['0', '1', '2']],
    ['names that look like values', 'No,10cm\n4,5\n2,6\n', ['No', '10cm']],
    [
      'merged cells',
      ',North,,South,\nTime,x,y,x,y\n0,1,2,3,4\n1,5,6,7,8\n',
      ['North x', 'North y', 'South x', 'South y'],
    ],
    [
      'tickers that look like units',
      'Price,Close,Close\nTicker,V,F\nDate,,\n2024-03-04,1,2\n',
      ['Close V', 'Close F'],
    ],
    [
      'names with spaces',
      'Air temp   Wind speed\n20.1   3\n20.2   4\n',
      ['Air temp', 'Wind speed'],
    ],
    ['one name over a date and a clock', 'time v\n2024-01-01 10:00:00 1.5\n', ['v']],
    [
      'markup and formulas',
      '<img src=x onerror=alert(1)>,=1+1,__proto__,a`b\n5,2,3,4\n',
      ['<img src=x onerror=alert(1)>', '=1+1', '__proto__', 'a`b'],
    ],
  ])('%s give the right names', async (_, text, names) => {
    expect(seriesOf(await readChecked(text)).map(({ name }) => name)).toEqual(names);
  });

  test('a row of units gives the series and the axis their units', async () => {
    const outcome = await readChecked('x-axis,1,2\n(ms),Volt,-\n-1,0.5,2\n0,0.6,3\n');
    expect(outcome.tables[0].axis).toEqual({
      kind: 'number',
      name: 'x-axis (ms)',
      secondsPerUnit: 0.001,
    });
    expect(seriesOf(outcome).map(({ unit }) => unit)).toEqual(['Volt', undefined]);
  });

  test.each([
    ['pandas', ',a,b\n0,1.5,2\n1,3,4\n'],
    ['write.csv', '"","a","b"\n"1",1.5,2\n"2",3,4\n'],
    ['write.table', '"a" "b"\n"1" 1.5 2\n"2" 3 4\n'],
    ['a logger', 'Record,a,b\n70,1.5,2\n71,3,4\n'],
  ])('the row labels of %s are a counter', async (_, text) => {
    const outcome = await readChecked(text);
    expect(seriesOf(outcome).map(({ kind }) => kind)).toEqual(['counter', 'number', 'number']);
    expect(valuesOf(outcome)).toMatchObject(AB);
  });

  test('ragged rows are kept, and pointed out', async () => {
    const outcome = await readChecked('a,b\n1,2\n3\n4,5,6\n7,8\n9,10\n');
    expect(valuesOf(outcome)).toEqual({ a: [1, 3, 4, 7, 9], b: [2, NaN, 5, 8, 10] });
    expect(noticesOf(outcome)).toMatch(
      /too few cells in 1 row \(line 3\).*too many cells in 1 row \(line 4\)/s,
    );
  });
});

describe('tables', () => {
  test.each([
    ['pump.csv.gz', 'pump'],
    ['run 1.2.tsv', 'run 1.2'],
    ['Pasted', 'Pasted'],
  ])('%s makes the table %s', async (name, table) => {
    const { tables } = await readFile({ name, blob: new Blob(['a\n1\n']) }, {});
    expect(tables[0].name).toBe(table);
  });

  test('each device in an IoTDB header is a table, and all share their times', async () => {
    const outcome = await readChecked(
      'Time,root.a.b.s1(INT32),root.a.c.`x.y`,root.a.b.s2\n1,1,2,3\n2,4,5,6\n',
    );
    const names = outcome.tables.map(({ name, series }) => [
      name,
      ...series.map((each) => each.name),
    ]);
    expect(names).toEqual([
      ['root.a.b', 's1', 's2'],
      ['root.a.c', 'x.y'],
    ]);
    expect(outcome.tables[0].series[0].times).toBe(outcome.tables[1].series[0].times);
    expect([...seriesOf(outcome)[0].times]).toEqual([1000, 2000]);
  });

  test('logs side by side each keep their own times', async () => {
    const outcome = await readChecked(
      'Pump time;Pump value;Fan time;Fan value\n2024-03-01;1;2024-03-05;7\n2024-03-02;2;;\n',
    );
    expect(valuesOf(outcome)).toEqual({ 'Pump value': [1, 2], 'Fan value': [7] });
    expect(timesOf(outcome, 1)).toEqual(['2024-03-05']);
    expect(outcome.tables[0].rows).toBe(2);
  });
});

test('a second table below the first keeps its own columns', async () => {
  const text = 'Time,a,b\n2024-03-01,1,2\n2024-03-02,3,4\n\nTime,c,d\n2024-03-03,5,6\n';
  expect(valuesOf(await readChecked(text))).toEqual({
    a: [1, 3, NaN],
    b: [2, 4, NaN],
    c: [NaN, NaN, 5],
    d: [NaN, NaN, 6],
  });
});

test('a failed reading among the first rows is not taken for the header', async () => {
  const text =
    'stamp,a\n2024-03-01,1\nclock lost,no signal\n2024-03-03,3\n2024-03-04,4\n2024-03-05,5\n';
  expect(valuesOf(await readChecked(text))).toEqual({ a: [1, 3, 4, 5] });
});
