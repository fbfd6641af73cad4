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
  ['select cov(1, 2.5) from 2024-01', 'select cov(`1`, `2`.`5`) from `2024-01`'],
  [
    'select 2024-01.x, 3rd, 2024-01, not, time',
    'select `2024-01`.x, `3rd`, `2024-01`, `not`, `time`',
  ],
  ['select dtw(7[0..1], 2024-01.`a b`)', 'select dtw(`7`[0 .. 1], `2024-01`.`a b`)'],
  [
    'select cov((a+b)*2/(c - (d - 1e-3)), -3rd)',
    'select cov((a + b) * 2 / (c - (d - 0.001)), -1 * `3rd`)',
  ],
  [
    'select Smooth(unwrap(a, 24), 5m), difference(1)',
    "select smooth(unwrap(a, '24'), '5m'), difference(`1`)",
  ],
  [
    'select dtw(difference(a[0 .. 9]), a + b[0 .. 9])',
    'select dtw(difference(a)[0 .. 9], (a + b)[0 .. 9])',
  ],
  [
    "select a where (b > 1 or not c = true) and time < 5 and v <> 'ON' and d between 1 and 2",
    "select a where time < 5 and (b > 1 or not c = 1) and not v = 'ON' and d >= 1 and d <= 2",
  ],
  ['select a where time < 5 or time > 9', 'select a where time < 5 or time > 9'],
])('%s', (text, printed) => {
  expect(printQuery(parseQuery(text))).toBe(printed);
});

test.each([
  ['cov(a, b)', 'cov', /Expected “select”/],
  ['select cov(a b)', 'b', /backticks/],
  ['select ptnsym(a, window=5)', 'window', /in quotes: 'window'=/],
  ["select cov('a', b)", "'a'", /backticks/],
  ['select cov(`a, b)', '`', /never closes/],
  ['select a where value > 3 4', '4', /“and”, “or” or the end/],
  ["select a where value > 'ON'", "'ON'", /by = or !=/],
  ['select cov(log(a), b)', 'log', /difference, unwrap, smooth/],
  ['select cov(a[0 .. 1] - b[2 .. 3], b)', '2', /one range/],
  ['select cov(1 + 2, b)', '1 + 2', /needs a series/],
  ['select a limit 3', 'limit', /“from”, “where” or the end/],
  ['select dtw([1e999], a)', '1e999', /too large/],
])('the error in %s points at %s', (text, at, message) => {
  expect(faultOf(text)).toEqual({ at, message: expect.stringMatching(message) });
});

test('a hyphen is a minus only where no name has it', () => {
  const knows = (word) => ['a', 'b', 'in-let'].includes(word);
  const printed = (text) => printQuery(parseQuery(text, knows));
  expect(printed('select cov(a-b*2, in-let-1)')).toBe('select cov(a - b * 2, `in-let` - 1)');
  expect(printed('select cov(1-a, out-let)')).toBe('select cov(1 - a, `out-let`)');
});

test.each(['('.repeat(9_000), 'a + '.repeat(9_000), `a${' between 1 and 2'.repeat(99)}`])(
  'an endless expression is refused, and does not overflow the stack',
  (endless) => expect(faultOf(`select a where ${endless}`).message).toMatch(/at most 500 terms/),
);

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
      const text = printQuery({
        select: { kind: 'series', inputs: [{ kind: 'series', name: { parts } }] },
        where: [],
      });
      expect(parseQuery(text).select.inputs[0].name.parts).toEqual(parts);
    }),
    { seed: 4, numRuns: 500 },
  );
});
