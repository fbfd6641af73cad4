import { InputError } from '../../../core/base/errors';
import { fingerprintOf } from '../../saved/fingerprint';
import type { BytesContent, NamedContent, SnapshotFile } from '../../saved/snapshot';
import { steadyCopy } from '../../saved/steady-copy';
import {
  getFile,
  isFull,
  isReadable,
  listWork,
  newKey,
  putFile,
  type StoredContent,
} from '../../saved/store/saved-work';
import { say } from '../state/messages';
import { isBusy } from '../state/store';
import { when } from './when';

/** A larger file lets the first chart go first. */
const SMALL_BYTES = 2 ** 22;
/** Work that goes on for longer than this is no reason to leave its file unsaved. */
const LONGEST_WAIT_MS = 3_000;

const keys = new WeakMap<Blob, string>();
/** Files on their way into the store, and those that it refused: neither is tried again. */
const attempted = new WeakSet<Blob>();

export function storedContent(blob: Blob): StoredContent {
  const key = keys.get(blob) ?? newKey();
  keys.set(blob, key);
  return { kind: 'stored', key, size: blob.size };
}

export async function loadStored(content: StoredContent): Promise<Blob | undefined> {
  const blob = await getFile(content);
  if (blob) keys.set(blob, content.key);
  return blob;
}

export function whyNotSaved(error: unknown): string {
  if (error instanceof InputError) return error.message;
  const cause = isFull(error)
    ? 'This browser’s storage is full'
    : 'This browser’s storage is blocked';
  return `${cause}. Everything else works; to keep an analysis, press Share and save a project file.`;
}

async function storeFile(name: string, blob: Blob): Promise<void> {
  if (attempted.has(blob)) return;
  attempted.add(blob);
  if (blob.size > SMALL_BYTES) {
    const overdue = new Promise((resolve) => setTimeout(resolve, LONGEST_WAIT_MS));
    await Promise.race([when((state) => !isBusy(state)), overdue]);
  }
  try {
    await putFile(storedContent(blob).key, await steadyCopy(blob));
    attempted.delete(blob);
  } catch (error) {
    const text = `${name} is not saved for your next visit. ${whyNotSaved(error)}`;
    say(`unsaved ${name}`, { kind: 'notice', text });
  }
}

/** Resolves once the small files are stored. The large ones follow in their own time. */
export async function storeFiles(files: readonly SnapshotFile<BytesContent>[]): Promise<void> {
  const small: Promise<void>[] = [];
  for (const { name, content } of files) {
    const storing = storeFile(name, content.blob);
    if (content.blob.size <= SMALL_BYTES) small.push(storing);
  }
  await Promise.all(small);
}

/** A file that a link asks for, if this browser has it already. */
export async function findStored({ size, fingerprint }: NamedContent): Promise<Blob | undefined> {
  const records = (await listWork()).filter(isReadable);
  for (const { content } of records.flatMap(({ snapshot }) => snapshot.files)) {
    if (content.kind !== 'stored' || content.size !== size) continue;
    const blob = await loadStored(content);
    if (blob && (await fingerprintOf(blob)) === fingerprint) return blob;
  }
  return undefined;
}
