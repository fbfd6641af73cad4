import 'fake-indexeddb/auto';
import { readFileSync } from 'node:fs';
import { beforeEach, expect, test } from 'vitest';
import { PUMP_BY_VERSION } from '../saved-testing/workspaces';
import { Database, type Stores } from './database';
import {
  getFile,
  listRecords,
  MOST_RECORDS,
  putFile,
  putRecord,
  type SavedRecord,
} from './records';

const database = new Database('test');
const change = <T>(task: (stores: Stores) => Promise<T>) => database.change(task);
const content = (key: string) => ({ kind: 'stored', key: `file-${key}`, size: 1 }) as const;
const storedKeys = () => change(({ files }) => files.getAllKeys());
const ids = async () => (await listRecords(database)).map(({ id }) => id);

let clock = 0;

async function save(id: string, keys: string[], link?: string) {
  const files = keys.map((key) => ({ name: key, settings: {}, content: content(key) }));
  await putRecord(database, {
    id,
    savedAt: ++clock,
    link,
    snapshot: { query: id, view: {}, files },
  });
  for (const key of keys) await putFile(database, content(key).key, new Blob(['1']));
}

beforeEach(() => database.empty());

test.each(PUMP_BY_VERSION)('a store of version %i opens', async (version, pump) => {
  const path = new URL(`../saved-fixtures/store-v${version}.json`, import.meta.url);
  const fixture = JSON.parse(readFileSync(path, 'utf8'));
  await change(async ({ work, files }) => {
    for (const id in fixture.work) await work.put(fixture.work[id], id);
    for (const key in fixture.files) await files.put(new Blob([fixture.files[key]]), key);
  });
  const [{ snapshot }] = (await listRecords(database)) as SavedRecord[];
  const [file] = snapshot.files;
  const blob = file.content.kind === 'stored' ? await getFile(database, file.content) : undefined;
  const files = [{ ...file, content: Buffer.from((await blob?.text()) ?? '') }];
  expect({ ...snapshot, files }).toEqual(pump);
});

test('a file stays for as long as any record has it, and no longer', async () => {
  await save('one', ['a', 'b']);
  await save('two', ['a']);
  await save('one', []);
  expect(await storedKeys()).toEqual(['file-a']);
  await save('two', []);
  expect(await storedKeys()).toEqual([]);
});

test('a file that no record has is not stored', async () => {
  await putFile(database, 'file-late', new Blob(['1']));
  expect(await storedKeys()).toEqual([]);
});

test('a stored file of the wrong size counts as missing', async () => {
  await save('one', ['a']);
  expect(await getFile(database, { ...content('a'), size: 2 })).toBeUndefined();
});

test('the oldest record goes when there are too many', async () => {
  for (let count = 0; count <= MOST_RECORDS; count++) await save(`own ${count}`, [`${count}`]);
  expect(await ids()).toEqual(['own 5', 'own 4', 'own 3', 'own 2', 'own 1']);
  expect(await storedKeys()).not.toContain('file-0');
});

test('no number of links pushes out the user’s own work', async () => {
  await save('own', ['a']);
  for (let count = 0; count < 3 * MOST_RECORDS; count++) await save(`link ${count}`, [], 'key');
  expect(await ids()).toHaveLength(MOST_RECORDS + 1);
  expect(await ids()).toContain('own');
  expect(await storedKeys()).toEqual(['file-a']);
});

test('newer and damaged records are reported, and kept with their files', async () => {
  await change(async ({ work, files }) => {
    await work.put({ version: 3, savedAt: 2, data: ['file-new'] }, 'newer');
    await work.put({ version: 1, savedAt: 1, snapshot: { files: 'file-old' } }, 'damaged');
    await work.put(null, 'nothing');
    for (const key of ['file-new', 'file-old']) await files.put(new Blob(['1']), key);
  });
  for (let count = 0; count <= MOST_RECORDS; count++) await save(`own ${count}`, []);
  const faults = (await listRecords(database)).flatMap((work) =>
    'fault' in work ? [work.fault] : [],
  );
  expect(faults).toEqual(['newer', 'damaged', 'damaged']);
  expect(await storedKeys()).toEqual(['file-new', 'file-old']);
});
