import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ENCODINGS, SEPARATORS, TIME_FORMATS } from './terms/settings';
import { anyDialect, anyTable, writeFile, writeText } from './read-testing/dialects';
import { expectSound, mangled, outcomeOrMessage } from './read-testing/mangling';
import { read, seriesOf, valuesOf } from './read-testing/reading';

const RUNS = { seed: 4, numRuns: 400 };

test('a table in any dialect, cut into chunks anywhere, is read back equal', async () => {
  const chunkSize = fc.integer({ min: 1, max: 200 });
  const property = fc.asyncProperty(
    anyTable,
    anyDialect,
    chunkSize,
    async (table, dialect, chunkBytes) => {
      const outcome = await read(writeFile(table, dialect), {}, { chunkBytes });
      const columns = table.names.map((name, column) => [
        name,
        table.rows.map((row) => row[column]),
      ]);
      expect(valuesOf(outcome)).toEqual(Object.fromEntries(columns));
      const timeOf = (row: number) =>
        dialect.timeStyle === 'none' ? row : 1e6 * (table.start + row * table.step);
      expect([...seriesOf(outcome)[0].times]).toEqual(table.rows.map((_, row) => timeOf(row)));
    },
  );
  await fc.assert(property, RUNS);
});

const FOLDER = new URL('read-fixtures/', import.meta.url);
const anyFixture = fc.constantFrom(
  ...readdirSync(FOLDER)
    .filter((name) => !name.endsWith('.json'))
    .map((name) => [...readFileSync(new URL(name, FOLDER))]),
);
const anyFile = fc.oneof(
  anyFixture,
  fc
    .tuple(anyTable, anyDialect)
    .map(([table, dialect]) => [...Buffer.from(writeText(table, dialect))]),
);
const mangledFile = mangled(anyFile);

test('a mangled file gives sound tables or a clear error, the same by either path', async () => {
  const property = fc.asyncProperty(mangledFile, async (file) => {
    const outcome = await outcomeOrMessage(read(file));
    expectSound(outcome);
    expect(await outcomeOrMessage(read(file, {}, { fastPath: false, chunkBytes: 50 }))).toEqual(
      outcome,
    );
    if (typeof outcome === 'string') return;
    expect((await read(file, outcome.report.understood)).tables).toEqual(outcome.tables);
  });
  await fc.assert(property, RUNS);
});

test('any settings give sound tables or a clear error', async () => {
  const columns = fc.uniqueArray(fc.nat(5), { maxLength: 3 });
  const anySettings = fc.record(
    {
      encoding: fc.constantFrom('utf-8', 'utf-8', 'utf-8', ...ENCODINGS),
      separator: fc.constantFrom(undefined, undefined, ...SEPARATORS),
      decimalMark: fc.constantFrom('.', ','),
      headerLine: fc.nat(4),
      timeColumns: columns,
      timeFormat: fc.constantFrom(...TIME_FORMATS),
      dateOrder: fc.constantFrom('day-first', 'month-first', 'year-first'),
      zone: fc.constantFrom('UTC', '-03:30', 'Europe/Paris', 'Mars/Olympus'),
      keyColumns: columns,
      skipColumns: columns,
      timeAcross: fc.boolean(),
      missingMarks: fc.array(fc.constantFrom('7', '', 'on')),
      samplingInterval: fc.constantFrom(0.1, 9, -1),
    },
    { requiredKeys: [] },
  );
  const few = fc
    .tuple(anySettings, fc.nat(2 ** 13), fc.nat(2 ** 13))
    .map(([settings, first, second]) =>
      Object.fromEntries(Object.entries(settings).filter((_, at) => ((first & second) >> at) & 1)),
    );
  const property = fc.asyncProperty(mangledFile, few, async (file, settings) => {
    expectSound(await outcomeOrMessage(read(file, settings)));
  });
  await fc.assert(property, RUNS);
});
