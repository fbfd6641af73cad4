import { describe, expect, test } from 'vitest';
import { LIMITS } from '../base/limits';
import {
  lines,
  noticesOf,
  read,
  readChecked,
  takeOffer,
  timesOf,
  valuesOf,
} from './read-testing/reading';

describe('numbers that look like times', () => {
  test.each([1e9 + 1, 1e12, 1e15, 1_700_000_000, 20_200_101, 2000])(
    'a count from %i is a series under a name that says nothing of time',
    async (first) => {
      for (const name of ['a', 'y', 'data', 'target']) {
        for (const rows of [1, 3, 25]) {
          const counts = Array.from({ length: rows }, (_, row) => first + row);
          const text = lines(`${name},b`, rows, (row) => `${counts[row]},${counts[row]}`);
          expect(valuesOf(await read(text))).toEqual({ [name]: counts, b: counts });
        }
      }
    },
  );

  test.each([
    ['a,b\n1700000000,1\n1700000060,2\n', '2023-11-14T22:13:20'],
    ['a,b\n20200101,1\n20200102,2\n', '2020-01-01'],
    ['1000000001,1\n1000000002,2\n', '2001-09-09T01:46:41'],
  ])('%j offers its first column as the time', async (text, first) => {
    expect(timesOf(await takeOffer(text, /could be dates/))[0]).toBe(first);
  });

  test.each([
    ['no name', '1700000000,1\n1700000007,2\n'],
    ['the steps of a clock', lines('aika,v', 20, (row) => `${1_700_000_000 + 60 * row},1`)],
  ])('recent epoch times with %s are the time, with a notice', async (_, text) => {
    const outcome = await readChecked(text);
    expect(timesOf(outcome)[0]).toBe('2023-11-14T22:13:20');
    expect(noticesOf(outcome)).toMatch(/were read as dates/);
  });

  test.each([
    't\n1700000000\n1700000001\n',
    't,p\n1000000003,1\n1000000001,5\n1000000002,2\n',
    't,p\n1,1\n2,5\n5,2\n3,1\n4,1\n',
    'y,m,d\n1,2,3\n4,5,6\n',
    'y,m\n2000,1\n2001,2\n',
    'first,second\n1,5\n2,6\n',
  ])('every column of %j is a series', async (text) => {
    expect(Object.keys(valuesOf(await readChecked(text))).join()).toBe(text.split('\n')[0]);
  });
});

describe('columns without values', () => {
  test.each(['1,\n2,', '1,null\n2,NaN', '1\n2', '1,,\n2,,', '1,inf\n2,#DIV/0!'])(
    'a named one stays a series, below which stands %j',
    async (rows) => {
      const outcome = await readChecked(`a,b\n${rows}\n`);
      expect(valuesOf(outcome)).toEqual({ a: [1, 2], b: [NaN, NaN] });
      expect(noticesOf(outcome)).toMatch(/Every value in “b” is missing/);
    },
  );

  test('in long form, a key gets no series for one', async () => {
    const text = 'date,site,a,b\n2024-03-01,p,1,\n2024-03-01,q,2,3\n';
    expect(Object.keys(valuesOf(await readChecked(text)))).toEqual(['p a', 'q a', 'q b']);
  });

  test('a file with nothing else is refused', async () => {
    await expect(read('date,a\n2024-03-01,\n2024-03-02,NA\n')).rejects.toThrow(
      /no column of numbers/,
    );
  });

  test('their missing values count towards the limit', async () => {
    const limits = { ...LIMITS, openValues: 3 };
    await expect(read('a,b\n1,\n2,\n', {}, { limits })).rejects.toThrow(/limit of 3 values/);
  });
});

describe('a comma that some rows lack', () => {
  test.each([4, 300])('ends the shorter of two named columns, in %i rows', async (rows) => {
    const text = lines('s,p', rows, (row) => (row === 0 ? '7,5' : '7'));
    expect(valuesOf(await readChecked(text))).toEqual({
      s: Array(rows).fill(7),
      p: [5, ...Array(rows - 1).fill(NaN)],
    });
  });

  test.each([
    ['Druck, hPa\n9,5\n8\n7\n6\n5\n4,5\n', [9.5, 8, 7, 6, 5, 4.5]],
    ['20,5\n21\n21,5\n20,25\n', [20.5, 21, 21.5, 20.25]],
    ['20,05\n21,5\n', [20.05, 21.5]],
  ])('is a decimal mark in %j', async (text, values) => {
    expect(Object.values(valuesOf(await readChecked(text)))).toEqual([values]);
  });
});

test('a first row of dashes is missing values, not units', async () => {
  expect(valuesOf(await readChecked('a,b\n-,-\n1,2\n'))).toEqual({ a: [NaN, 1], b: [NaN, 2] });
});

test('a ticker of digits is no number with a unit', async () => {
  const text = 'code,date,close\n7203.T,2024-03-01,5\n7203.T,2024-03-02,6\n';
  expect(Object.values(valuesOf(await readChecked(text)))).toEqual([[5, 6]]);
});
