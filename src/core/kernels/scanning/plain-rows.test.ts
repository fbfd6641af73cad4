import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seededNormal } from '../../base/random';
import { ISO_STAMP, scanPlainRows } from './plain-rows';

const [POINT, COMMA] = [0x2e, 0x2c];

function scan(text: string, marks: number[]) {
  const { columns, ...rest } = scanPlainRows(Buffer.from(text), {
    marks: Int32Array.from(marks),
    separator: COMMA,
  });
  return { ...rest, columns: columns.map((column) => [...column]) };
}

/** Undefined where the line is left to the general path. */
const numberOf = (text: string) => scan(`${text}\n`, [POINT]).columns[0][0];

function instantOf(text: string) {
  const [[wall], [offset]] = scan(`${text}\n`, [ISO_STAMP]).columns;
  return wall === undefined ? undefined : wall - (offset || 0);
}

const digits = (maxLength: number) =>
  fc.string({ unit: fc.constantFrom(...'00123456789'), maxLength, size: 'max' });

test('whatever is read as a number has the value that Number gives', () => {
  const decimal = fc
    .tuple(
      fc.constantFrom('', '-'),
      digits(12),
      digits(20),
      fc.option(fc.integer({ min: -30, max: 30 })),
    )
    .map(([sign, whole, fraction, power]) =>
      [sign, whole || '0', '.', fraction, power === null ? '' : `e${power}`].join(''),
    );
  const scrap = fc.string({ unit: fc.constantFrom(...'0019.eE-+ x'), minLength: 1 });
  const property = fc.property(fc.oneof(decimal, scrap), (text) => {
    const value = numberOf(text);
    return value === undefined || (Object.is(value, Number(text)) && !Number.isNaN(value));
  });
  fc.assert(property, { seed: 1, numRuns: 20_000 });
});

test('numbers in full precision are read, but not one halfway between two doubles', () => {
  const normal = seededNormal(2);
  const values = Array.from({ length: 20_000 }, (_, at) => (5 + normal()) * 10 ** ((at % 16) - 4));
  expect(values.filter((value) => numberOf(String(value)) !== value)).toEqual([]);
  expect(numberOf('9007199254740993')).toBeUndefined();
});

test('a time is read as Date reads it', () => {
  const date = fc.date({
    min: new Date('1700-01-01'),
    max: new Date('2250-01-01'),
    noInvalidDate: true,
  });
  const zone = fc.constantFrom('Z', '+05:30', '-11:00', '');
  const property = fc.property(date, fc.constantFrom(16, 19, 21, 23), zone, (day, length, end) => {
    const wall = day.toISOString().slice(0, length);
    expect(instantOf(wall + end)).toBe(1000 * Date.parse(wall + (end || 'Z')));
  });
  fc.assert(property, { seed: 2, numRuns: 5000 });
  expect(instantOf('1970-01-01 00:00:00.123456789')).toBe(123_456);
});

test.each([
  '2023-02-29T00:00',
  '1900-02-29T00:00',
  '2024-04-31T00:00',
  '2024-12-32T00:00',
  '2024-13-01T00:00',
  '2024-01-00T00:00',
  '2024-01-01T24:00',
  '2024-01-01T00:60',
  '2024-01-01T00:00:60',
  '2024-01-01T00:00+25:00',
  '2024-01-01 01:00 PM',
  '2024-01-01T00:0',
])('%s is left to the general path', (text) => {
  expect(instantOf(text)).toBeUndefined();
});

test.each(['', '1.5', '1.5,2.5,3', '1.5,n/a', '1.5,"2"', '1.5,2.5 '])(
  'gaps are NaN, and the scan stops before the line %j',
  (line) => {
    const plain = '1.25,\r\n,-2.5000\n';
    expect(scan(`${plain}${line}\n3.000,4.000\n`, [POINT, POINT])).toEqual({
      count: 2,
      end: plain.length,
      columns: [
        [1.25, NaN],
        [NaN, -2.5],
        [NaN, NaN],
      ],
    });
  },
);
