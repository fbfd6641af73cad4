import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { seededRandom } from '../base/random';
import { Job } from '../engine/jobs';
import { localPool } from '../pool/pool-testing/local-threads';
import { readFile } from './read-file';
import { mangled, outcomeOrMessage } from './read-testing/mangling';
import { lines, read } from './read-testing/reading';
import { RowSink } from './rows/row-sink';

const ROWS = 3000;
const START = Date.UTC(2024, 2, 30);
const iso = (row: number) => new Date(START + 60_000 * row).toISOString();

const TIMES: Record<string, (row: number) => string> = {
  instants: iso,
  'wall times': (row) => iso(row).slice(0, 19).replace('T', ' '),
  'changing offsets': (row) => iso(row).slice(0, 19) + (row < 2000 ? '+01:00' : '+00:00'),
  'epoch seconds': (row) => String(START / 1000 + 60 * row),
};

/** Lines that a thread must leave to the reader, or whose meaning depends on what came before. */
const ODDITIES = [
  (time: string) => `${time},n/a,1.5`,
  (time: string) => `${time},,`,
  (time: string) => `${time},1.5`,
  (time: string) => `${time},"2.5",1e-3`,
  (time: string) => `${time},1.5,"${`\n${time},1.5,2.5`.repeat(30)}\n"`,
  () => '',
  () => ',1.5,2.5',
  () => 'time,a,b',
  () => '# restarted',
];

function fileOf(time: (row: number) => string) {
  const random = seededRandom(1);
  const rows = Array.from({ length: ROWS }, (_, row) => {
    const oddity = row > 500 && row % 70 === 0 && ODDITIES[(row / 70) % ODDITIES.length];
    return oddity ? oddity(time(row)) : `${time(row)},${random().toFixed(3)},${-row / 8}`;
  });
  return { name: 'log.csv', blob: new Blob([`time,a,b\n${rows.join('\n')}`]) };
}

test.each(Object.entries(TIMES))('threads change nothing in a file of %s', async (_, time) => {
  const { pool, seen } = localPool(3);
  const pace = async () => {
    while (pool.isBusy) await new Job().pause();
  };
  const shared = await readFile(fileOf(time), {}, { chunkBytes: 256, pace, threads: () => pool });
  expect(seen.delivered).toBeGreaterThan(20);
  expect(shared).toEqual(await readFile(fileOf(time), {}, { fastPath: false }));
});

test('runs of plain rows are read as the general path reads them, however mangled', async () => {
  const anyFile = fc
    .tuple(fc.constantFrom(...Object.values(TIMES)), fc.constantFrom(',.', ';,', '\t.'))
    .map(([time, [separator, mark]]) => {
      const cells = (row: number) =>
        [row / 8, Math.sin(row)].map((value) => String(value).replace('.', mark));
      const header = ['time', 'a', 'b'].join(separator);
      return Buffer.from(lines(header, 60, (row) => [time(row), ...cells(row)].join(separator)));
    });
  const taking = vi.spyOn(RowSink.prototype, 'takeScanned');
  const property = fc.asyncProperty(mangled(anyFile), async (bytes) => {
    const quick = await outcomeOrMessage(read(bytes, {}, { chunkBytes: 200 }));
    expect(quick).toEqual(await outcomeOrMessage(read(bytes, {}, { fastPath: false })));
  });
  await fc.assert(property, { seed: 4, numRuns: 200 });
  expect(taking.mock.results.filter(({ value }) => value).length).toBeGreaterThan(1000);
});
