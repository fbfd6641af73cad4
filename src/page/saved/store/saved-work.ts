// Each tab writes only its own record, so tabs cannot undo each other's work. Files are stored
// apart from the records, once each, and are deleted when no record mentions them.
import * as v from 'valibot';
import { toHex } from '../fingerprint';
import {
  COUNT,
  SAMPLE_CONTENT,
  snapshotSchema,
  type SampleContent,
  type Snapshot,
} from '../snapshot';
import { change, database, type Stores } from './database';

export interface StoredContent {
  readonly kind: 'stored';
  readonly key: string;
  readonly size: number;
}

export interface SavedWork {
  readonly id: string;
  readonly savedAt: number;
  /** Tells the link that this work began from. Such work never counts as the user's own. */
  readonly link?: string;
  readonly snapshot: Snapshot<SampleContent | StoredContent>;
}

/** It is left in the store as it is, with its files. */
export interface UnreadableWork {
  readonly id: string;
  readonly savedAt: number;
  readonly link?: string;
  readonly fault: 'newer' | 'damaged';
}

const STORE_VERSION = 1;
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

export function toRecord({ savedAt, link, snapshot }: SavedWork): object {
  return { version: STORE_VERSION, savedAt, link, snapshot };
}

export function readRecord(id: string, record: unknown): SavedWork | UnreadableWork {
  const { version, savedAt, link, snapshot } = v.parse(ENVELOPE, record);
  if (version > STORE_VERSION) return { id, savedAt, link, fault: 'newer' };
  const parsed = v.safeParse(SNAPSHOT, snapshot);
  if (version !== STORE_VERSION || !parsed.success) return { id, savedAt, link, fault: 'damaged' };
  return { id, savedAt, link, snapshot: parsed.output };
}

async function readRecords({ work }: Stores): Promise<(SavedWork | UnreadableWork)[]> {
  const [ids, records] = await Promise.all([work.getAllKeys(), work.getAll()]);
  return ids
    .map((id, index) => readRecord(id, records[index]))
    .sort((a, b) => b.savedAt - a.savedAt);
}

/** Newest first. */
export function listWork(): Promise<(SavedWork | UnreadableWork)[]> {
  return change(readRecords);
}

export function isReadable(work: SavedWork | UnreadableWork): work is SavedWork {
  return 'snapshot' in work;
}

/** Deletes the oldest records of this one's kind, and the files that nothing will need. */
async function makeRoomFor(work: SavedWork, stores: Stores): Promise<void> {
  const alike = (await readRecords(stores)).filter(
    (other) => other.id !== work.id && isReadable(other) && !other.link === !work.link,
  );
  await Promise.all(alike.slice(MOST_RECORDS - 1).map(({ id }) => stores.work.delete(id)));

  const [ids, records] = await Promise.all([stores.work.getAllKeys(), stores.work.getAll()]);
  // As text, so that a file's key is found in a record of any version.
  const mentions = JSON.stringify([work, records.filter((_, index) => ids[index] !== work.id)]);
  const unused = (await stores.files.getAllKeys()).filter((key) => !mentions.includes(key));
  await Promise.all(unused.map((key) => stores.files.delete(key)));
}

export function isFull(error: unknown): boolean {
  return error instanceof Error && error.name === 'QuotaExceededError';
}

/** Writes a record, and tells which files' keys the store has. */
export async function putWork(work: SavedWork): Promise<Set<string>> {
  async function put(stores: Stores): Promise<Set<string>> {
    await stores.work.put(toRecord(work), work.id);
    await makeRoomFor(work, stores);
    return new Set(await stores.files.getAllKeys());
  }
  try {
    return await change(put);
  } catch (error) {
    if (!isFull(error)) throw error;
    // A full store refuses any transaction that adds to it, even one that frees far more.
    await change((stores) => makeRoomFor(work, stores));
    return change(put);
  }
}

/** Does nothing for a file that was closed or forgotten while it was being copied. */
export function putFile(key: string, blob: Blob): Promise<void> {
  return change(async (stores) => {
    const mentions = JSON.stringify(await stores.work.getAll());
    if (mentions.includes(key)) await stores.files.put(blob, key);
  });
}

export async function getFile({ key, size }: StoredContent): Promise<Blob | undefined> {
  const stored = await (await database()).get('files', key);
  return stored instanceof Blob && stored.size === size ? stored : undefined;
}
