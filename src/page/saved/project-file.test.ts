import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { toBundle } from './bundle';
import { readProject, writeProject } from './project-file';
import { isProjectFile } from './project-mark';
import { laidOpen, PUMP_BY_VERSION, snapshotWith } from './saved-testing/workspaces';

const fixture = (version: number) =>
  readFileSync(new URL(`saved-fixtures/project-v${version}.warpline`, import.meta.url));
const BYTES = fixture(2);
const named = (bytes: BlobPart, name = 'pump.warpline') => ({ name, blob: new Blob([bytes]) });

test.each(PUMP_BY_VERSION)('a project file of version %i opens', async (version, pump) => {
  expect(await laidOpen(await readProject(named(fixture(version))))).toEqual(pump);
});

test('a file of many slices and parts comes back exactly', async () => {
  const bytes = randomBytes(5_000_000);
  const { files } = await laidOpen(
    await readProject(named(await writeProject(snapshotWith(bytes)))),
  );
  expect(bytes.equals(files[0].content as Buffer)).toBe(true);
});

test('a project file is known by its name or by its start, and data is not', async () => {
  expect(await isProjectFile(named('', 'A.WARPLINE'))).toBe(true);
  expect(await isProjectFile(named(BYTES, 'download'))).toBe(true);
  expect(await isProjectFile(named('warpline,b\n1,2\n', 'warpline.txt'))).toBe(false);
});

test('a project file that is cut off anywhere, or has a wrong byte, is refused by name', async () => {
  const flipped = Buffer.from(BYTES);
  flipped[100] ^= 1;
  const cut = Array.from(BYTES, (_, end) => BYTES.subarray(0, end));
  for (const bytes of [flipped, ...cut]) {
    await expect(readProject(named(bytes))).rejects.toThrow('pump.warpline is cut off or damaged');
  }
});

test('a project file from a newer version says so', async () => {
  await expect(readProject(named('warpline-project 3\n…'))).rejects.toThrow(/newer version/);
});

test('the limit on a project’s content holds to the byte, both ways', async () => {
  const snapshot = snapshotWith('1\n'.repeat(5_000));
  const { size } = toBundle(snapshot);
  const file = named(await writeProject(snapshot, { mostBytes: size }));
  await expect(readProject(file, { mostBytes: size })).resolves.toBeDefined();
  await expect(readProject(file, { mostBytes: size - 1 })).rejects.toThrow(/expands to more/);
  await expect(writeProject(snapshot, { mostBytes: size - 1 })).rejects.toThrow(/at most/);
});

test('reading that is stopped does not call the file damaged', async () => {
  const reading = readProject(named(BYTES), { signal: AbortSignal.abort() });
  await expect(reading).rejects.toMatchObject({ name: 'AbortError' });
});
