import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seededNormal } from '../../base/random';
import { read, valuesOf } from '../read-testing/reading';
import { scanNumber } from './number-bytes';

const POINT = 0x2e;

/** The value, or null where the scanner leaves the text to the general path. */
function scan(text: string) {
  const out = new Float64Array(1);
  const end = scanNumber(Buffer.from(`${text}\n`), 0, POINT, out, 0);
  return end === text.length ? out[0] : null;
}

const digits = (maxLength: number) =>
  fc.string({ unit: fc.constantFrom(...'0123456789'), maxLength, size: 'max' });
const anyDecimal = fc
  .tuple(
    fc.constantFrom('', '-', '+'),
    digits(20),
    digits(24),
    fc.option(fc.integer({ min: -50, max: 30 })),
  )
  .map(
    ([sign, whole, fraction, exponent]) =>
      `${sign}${whole || '0'}.${fraction}${exponent === null ? '' : `e${exponent}`}`,
  );

test('whatever the scanner reads has the value that Number gives', () => {
  const property = fc.property(anyDecimal, (text) =>
    Object.is(scan(text) ?? Number(text), Number(text)),
  );
  fc.assert(property, { seed: 1, numRuns: 20_000 });
});

test('the scanner itself reads full-precision numbers as pandas and NumPy write them', () => {
  const normal = seededNormal(2);
  const values = Array.from({ length: 50_000 }, (_, at) => normal() * 10 ** ((at % 20) - 10));
  expect(values.filter((value) => scan(String(value)) !== value)).toEqual([]);
  expect(values.filter((value) => scan(value.toExponential(18)) !== value)).toEqual([]);
});

test('a number halfway between two doubles is left to the general path', async () => {
  expect(scan('9007199254740993')).toBeNull();
  expect(valuesOf(await read('v\n9007199254740993\n9007199254740995\n')).v).toEqual([
    2 ** 53,
    2 ** 53 + 4,
  ]);
});

test.each(['-', '.', '-.', 'e5', '1e', '1e+', '1.2.3', '--1', '1e999'])(
  '%s is not read as a number',
  (text) => {
    expect(scan(text)).toBeNull();
  },
);

test('both paths give identical values for any decimals', async () => {
  const property = fc.asyncProperty(
    fc.array(anyDecimal, { minLength: 50, maxLength: 100 }),
    async (cells) => {
      const text = `v\n0.5\n${cells.join('\n')}\n`;
      const expected = [0.5, ...cells.map(Number)];
      expect(valuesOf(await read(text)).v).toEqual(expected);
      expect(valuesOf(await read(text, {}, { fastPath: false })).v).toEqual(expected);
    },
  );
  await fc.assert(property, { seed: 3, numRuns: 50 });
});
