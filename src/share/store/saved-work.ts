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

/** As text, so that a file's key is found in a record of any version. */
async function allMentions({ work }: Stores): Promise<string> {
  return JSON.stringify(await work.getAll());
}

async function tidy(stores: Stores, keptId: string): Promise<void> {
  const others = (await readRecords(stores)).filter((work) => work.id !== keptId);
  const kept = readRecord(keptId, await stores.work.get(keptId));
  const alike = others.filter((work) => isReadable(work) && !work.link === !kept.link);
  await Promise.all(alike.slice(MOST_RECORDS - 1).map(({ id }) => stores.work.delete(id)));

  const mentions = await allMentions(stores);
  const unused = (await stores.files.getAllKeys()).filter((key) => !mentions.includes(key));
  await Promise.all(unused.map((key) => stores.files.delete(key)));
}

/** Writes a record, and tells which files' keys the store has. */
export function putWork(work: SavedWork): Promise<Set<string>> {
  return change(async (stores) => {
    await stores.work.put(toRecord(work), work.id);
    await tidy(stores, work.id);
    return new Set(await stores.files.getAllKeys());
  });
}

/** Does nothing for a file that was closed or forgotten while it was being copied. */
export function putFile(key: string, blob: Blob): Promise<void> {
  return change(async (stores) => {
    if ((await allMentions(stores)).includes(key)) await stores.files.put(blob, key);
  });
}

export async function getFile({ key, size }: StoredContent): Promise<Blob | undefined> {
  const stored = await (await database()).get('files', key);
  return stored instanceof Blob && stored.size === size ? stored : undefined;
}
