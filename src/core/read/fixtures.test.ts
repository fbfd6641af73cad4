import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import expected from './read-fixtures/expected.json';
import { readChecked, read } from './read-testing/reading';

function fixture(name: string) {
  return Uint8Array.from(readFileSync(new URL(`read-fixtures/${name}`, import.meta.url)));
}

test.each(Object.entries(expected))('%s gives the expected series', async (file, { series }) => {
  const { tables } = await readChecked(fixture(file));
  for (const [name, points] of Object.entries(series)) {
    const isExact = tables.some((table) => table.series.some((each) => each.name === name));
    const isMeant = (table: string, own: string) =>
      isExact ? own === name : name.split(' ').every((word) => `${table} ${own}`.includes(word));
    const matches = tables.flatMap(({ name: table, axis, series: all }) =>
      all
        .filter((each) => isMeant(table, each.name))
        .map(({ times, values }) =>
          [...values]
            .map((value, row) => [
              axis.kind === 'clock' ? new Date(times[row] / 1000).toISOString() : times[row],
              value,
            ])
            .filter(([, value]) => !Number.isNaN(value)),
        ),
    );
    expect(matches, name).toEqual([points]);
  }
});

test.each(Object.keys(expected))(
  '%s reads the same gzipped, and a byte at a time',
  async (file) => {
    const outcome = await read(fixture(file));
    expect(await read(Uint8Array.from(gzipSync(fixture(file))))).toEqual(outcome);
    expect(await read(fixture(file), {}, { chunkBytes: 1 })).toEqual(outcome);
  },
);
