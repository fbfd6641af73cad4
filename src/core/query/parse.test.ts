import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../base/errors';
import { LIMITS } from '../base/limits';
import { parseQuery } from './parse';
import { printQuery } from './print';

function faultOf(text) {
  try {
    parseQuery(text);
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return {
      message: error.message,
      at: error.span && text.slice(error.span.start, error.span.end),
    };
  }
  throw new Error(`${text} was accepted`);
}

test.each([
  ['SELECT cov(s1,s2) FROM root.test.d2;', 'select cov(s1, s2) from root.test.d2'],
  ['select ptnsym(s4, "window"="5")', "select ptnsym(s4, 'window'='5')"],
  ['select ptnsym(s4, ‘window’=‘5’)', "select ptnsym(s4, 'window'='5')"],
  ['select * from gas-furnace', 'select * from `gas-furnace`'],
  ['select `Temp, °F`, 温度, `a``b`', 'select `Temp, °F`, 温度, `a``b`'],
  ['select dtw(x[100..147], [0,-5.5,1e3])', 'select dtw(x[100 .. 147], [0, -5.5, 1000])'],
  [
    'select dtw(v[2014-11-27 00:00:00 .. 2014-11-27T23:30:00+01:00], v)',
    'select dtw(v[2014-11-27 00:00:00 .. 2014-11-27T23:30:00+01:00], v)',
  ],
  [
    "select a where time between 2020-01-01 and '2020-01-02 10:00' and time<5",
    'select a where time >= 2020-01-01 and time <= 2020-01-02 10:00 and time < 5',
  ],
])('%s', (text, printed) => {
  expect(printQuery(parseQuery(text))).toBe(printed);
});

test.each([
  ['cov(a, b)', 'cov', /Expected “select”/],
  ['select cov(a b)', 'b', /backticks/],
  ['select ptnsym(a, window=5)', 'window', /in quotes: 'window'=/],
  ["select cov('a', b)", "'a'", /backticks/],
  ['select cov(`a, b)', '`', /never closes/],
  ['select a where value > 3', 'value', /“time”/],
  ['select a limit 3', 'limit', /“from”, “where” or the end/],
  ['select dtw([1e999], a)', '1e999', /too large/],
])('the error in %s points at %s', (text, at, message) => {
  expect(faultOf(text)).toEqual({ at, message: expect.stringMatching(message) });
});

test('a query of the greatest length is taken, and one character more is refused', () => {
  const longest = 'select a'.padEnd(LIMITS.queryCharacters);
  expect(parseQuery(longest).select.kind).toBe('series');
  expect(faultOf(`${longest} `).message).toMatch(/limit of 100,000 characters/);
});

test('any name survives printing and parsing', () => {
  const name = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.constantFrom('from', 'a.b', '`', '1', '__proto__'),
  );
  fc.assert(
    fc.property(fc.array(name, { minLength: 1, maxLength: 3 }), (parts) => {
      const text = printQuery({ select: { kind: 'series', names: [{ parts }] }, where: [] });
      expect(parseQuery(text).select.names[0].parts).toEqual(parts);
    }),
    { seed: 4, numRuns: 500 },
  );
});
