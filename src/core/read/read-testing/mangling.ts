import fc from 'fast-check';
import { expect } from 'vitest';
import { InputError } from '../../base/errors';
import type { ReadOutcome } from '../terms/outcome';

const anyInsert = fc.oneof(
  fc
    .constantFrom(
      ...'", ;\t\n\r|#-+.:eE0 9TZ/K%'.split(''),
      '""',
      '\n\n',
      'Total',
      ' PM',
      '1e999',
      'true',
      '',
    )
    .map((text) => [...Buffer.from(text)]),
  fc.array(fc.integer({ min: 0, max: 255 }), { maxLength: 3 }),
);
const anyEdit = fc.record({
  at: fc.nat(),
  cut: fc.constantFrom(0, 0, 1, 1, 5, 40),
  insert: anyInsert,
});

export function mangled(anyFile: fc.Arbitrary<ArrayLike<number>>) {
  return fc
    .tuple(anyFile, fc.array(anyEdit, { maxLength: 8 }))
    .map(([file, edits]) =>
      Uint8Array.from(
        edits.reduce(
          (bytes, { at, cut, insert }) => bytes.toSpliced(at % (bytes.length + 1), cut, ...insert),
          Array.from(file),
        ),
      ),
    );
}

export async function outcomeOrMessage(reading: Promise<ReadOutcome>) {
  try {
    return await reading;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error.message;
  }
}

export function expectSound(outcome: ReadOutcome | string) {
  if (typeof outcome === 'string') {
    return expect(outcome).toMatch(/^log\.csv cannot be read\. .+\. .+\.$|must be/s);
  }
  for (const { series } of outcome.tables) {
    expect(new Set(series.map(({ name }) => name)).size).toBe(series.length);
    for (const { times, values } of series) {
      expect(values.length).toBe(times.length);
      expect(values.some((value) => Math.abs(value) === Infinity)).toBe(false);
      expect(times.every((time, row) => Number.isFinite(time) && !(time < times[row - 1]))).toBe(
        true,
      );
    }
  }
}
