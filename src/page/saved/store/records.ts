// Each tab writes only its own record, so tabs cannot undo each other's changes. Files are stored
// apart from the records, once each, and are deleted when no record mentions them.
import * as v from 'valibot';
import { toHex } from '../fingerprint';
import { steadyCopy } from '../steady-copy';
import {
  COUNT,
  SAMPLE_CONTENT,
  snapshotSchema,
  type SampleContent,
  type Snapshot,
} from '../snapshot';
import { FORMAT_VERSION, readVersion } from '../versions';
import type { Database, Stores } from './database';
import { mayExist } from './database-name';

export interface StoredContent {
  readonly kind: 'stored';
  readonly key: string;
  readonly size: number;
}

export interface SavedRecord {
  readonly id: string;
  readonly savedAt: number;
  /** Tells the link that this record began from. Such a record never counts as the user's own. */
  readonly link?: string;
  readonly snapshot: Snapshot<SampleContent | StoredContent>;
}

/** It is left in the store as it is, with its files. */
export interface UnreadableRecord {
  readonly id: string;
  readonly savedAt: number;
  readonly link?: string;
  readonly fault: 'newer' | 'damaged';
}

/** Of the user's own records, and apart from them of those that began from links. */
export const MOST_RECORDS = 5;

/** What every version has, read so leniently that any record can be put in order. */
const ENVELOPE = v.fallback(
  v.object({
    version: v.fallback(v.number(), 0),
    savedAt: v.fallback(COUNT, 0),
    link: v.fallback(v.optional(v.string()), undefined),
    snapshot: v.optional(v.unknown()),
  }),
  { version: 0, savedAt: 0, link: undefined },
);
const SNAPSHOT = snapshotSchema(
  v.variant('kind', [
    SAMPLE_CONTENT,
    v.object({ kind: v.literal('stored'), key: v.string(), size: COUNT }),
  ]),
);

export function newKey(): string {
  return toHex(crypto.getRandomValues(new Uint8Array(12)));
}

export function toStored({ savedAt, link, snapshot }: SavedRecord): object {
  return { version: FORMAT_VERSION, savedAt, link, snapshot };
}

export function readRecord(id: string, stored: unknown): SavedRecord | UnreadableRecord {
  const { version, savedAt, link, snapshot } = v.parse(ENVELOPE, stored);
  if (version > FORMAT_VERSION) return { id, savedAt, link, fault: 'newer' };
  try {
    return { id, savedAt, link, snapshot: readVersion(SNAPSHOT, snapshot, version) };
  } catch {
    return { id, savedAt, link, fault: 'damaged' };
  }
}

async function readRecords({ work }: Stores): Promise<(SavedRecord | UnreadableRecord)[]> {
  const [ids, records] = await Promise.all([work.getAllKeys(), work.getAll()]);
  return ids
    .map((id, index) => readRecord(id, records[index]))
    .sort((a, b) => b.savedAt - a.savedAt);
}

/** Newest first. */
export async function listRecords(database: Database): Promise<(SavedRecord | UnreadableRecord)[]> {
  return (await mayExist(database.name)) ? database.change(readRecords) : [];
}

export function isReadable(record: SavedRecord | UnreadableRecord): record is SavedRecord {
  return 'snapshot' in record;
}

/** Deletes the oldest records of this one's kind, and the files that nothing will need. */
async function makeRoomFor(record: SavedRecord, stores: Stores): Promise<void> {
  const alike = (await readRecords(stores)).filter(
    (other) => other.id !== record.id && isReadable(other) && !other.link === !record.link,
  );
  await Promise.all(alike.slice(MOST_RECORDS - 1).map(({ id }) => stores.work.delete(id)));

  const [ids, records] = await Promise.all([stores.work.getAllKeys(), stores.work.getAll()]);
  // As text, so that a file's key is found in a record of any version.
  const mentions = JSON.stringify([record, records.filter((_, index) => ids[index] !== record.id)]);
  const unused = (await stores.files.getAllKeys()).filter((key) => !mentions.includes(key));
  await Promise.all(unused.map((key) => stores.files.delete(key)));
}

export function isFull(error: unknown): boolean {
  return error instanceof Error && error.name === 'QuotaExceededError';
}

/** Writes a record, and tells which files' keys the store has. */
export async function putRecord(database: Database, record: SavedRecord): Promise<Set<string>> {
  async function put(stores: Stores): Promise<Set<string>> {
    await stores.work.put(toStored(record), record.id);
    await makeRoomFor(record, stores);
    return new Set(await stores.files.getAllKeys());
  }
  try {
    return await database.change(put);
  } catch (error) {
    if (!isFull(error)) throw error;
    // A full store refuses any transaction that adds to it, even one that frees far more.
    await database.change((stores) => makeRoomFor(record, stores));
    return database.change(put);
  }
}

/** Does nothing for a file that was closed or forgotten meanwhile. */
export async function putFile(database: Database, key: string, blob: Blob): Promise<void> {
  const put = (bytes: Blob | ArrayBuffer): Promise<void> =>
    database.change(async (stores) => {
      const mentions = JSON.stringify(await stores.work.getAll());
      if (mentions.includes(key)) await stores.files.put(bytes, key);
    });
  try {
    await put(blob);
  } catch (error) {
    if (isFull(error)) throw error;
    // WebKit's private mode cannot store a blob.
    await put(await blob.arrayBuffer());
  }
}

/** A copy, which stays readable whatever becomes of the store. */
export async function getFile(
  database: Database,
  { key, size }: StoredContent,
): Promise<Blob | undefined> {
  const stored = await database.change(({ files }) => files.get(key));
  if (stored instanceof ArrayBuffer && stored.byteLength === size) return new Blob([stored]);
  if (stored instanceof Blob && stored.size === size)
    return steadyCopy(stored).catch(() => undefined);
  return undefined;
}
