import { InputError } from '../../../core/base/errors';
import type { SnapshotFile } from '../../saved/snapshot';
import { isHeld } from '../../saved/store/presence';
import {
  isReadable,
  listWork,
  newKey,
  type SavedWork,
  type StoredContent,
  type UnreadableWork,
} from '../../saved/store/saved-work';
import { listNames } from '../../saved/wording';
import { say } from '../state/messages';
import { writesDone } from './autosave';
import { awaitUnsaved } from './awaited-files';
import { tabRecord } from './session';
import type { WholeSnapshot } from './snapshots';
import { loadStored } from './stored-files';
import { switchToSample, switchWorkWarily, type Arrival } from './switch-work';

const FAULTS = {
  newer:
    'Your saved work is from a newer version of Warpline, so it was not opened. It is kept: ' +
    'reload the page or update Warpline to get it back.',
  damaged: 'Your saved work is damaged, so it was not opened. Open your files again.',
  blocked:
    'This browser’s storage is blocked, so no saved work was opened. Reload to try again; ' +
    'everything else works.',
};

/** The record with the files that the store has. It asks for the others again. */
export async function arrivalOf({ id, snapshot }: SavedWork, fragment?: string): Promise<Arrival> {
  const files: WholeSnapshot['files'][number][] = [];
  const unsaved: SnapshotFile<StoredContent>[] = [];
  for (const { content, ...file } of snapshot.files) {
    if (content.kind === 'sample') {
      files.push({ ...file, content });
      continue;
    }
    const blob = await loadStored(content);
    if (blob) files.push({ ...file, content: { kind: 'bytes', blob } });
    else unsaved.push({ ...file, content });
  }
  // Another tab goes on with that record, so this one takes a copy.
  const isTaken = await isHeld(id);
  function announce(): void {
    if (unsaved.length === 0) return;
    const text =
      `${listNames(unsaved)} could not be saved last time: the storage was full, or the page ` +
      'closed too soon. Open the same data again, and the analysis goes on.';
    say('awaited', { kind: 'notice', text });
    awaitUnsaved(unsaved, snapshot);
  }
  return {
    session: { id: isTaken ? newKey() : id, fragment },
    snapshot: files.length > 0 ? { ...snapshot, files } : { query: '', view: {}, files },
    isUnsaved: isTaken,
    announce,
  };
}

/** This tab's own record if it has one, or else the newest. Work from links never counts. */
export async function findOwnWork(): Promise<SavedWork | UnreadableWork | undefined> {
  await writesDone();
  const own = (await listWork()).filter(({ link }) => link === undefined);
  return own.find(({ id }) => id === tabRecord()) ?? own[0];
}

function whyNotOpened(error: unknown): string {
  if (error instanceof InputError) return error.message;
  return error instanceof Error && error.name === 'VersionError' ? FAULTS.newer : FAULTS.blocked;
}

/** Opens the user's saved work, or the first sample where there is none to open. */
export async function restoreOwnWork(entries: number): Promise<void> {
  try {
    const work = await findOwnWork();
    if (work && !isReadable(work)) throw new InputError(FAULTS[work.fault]);
    if (!work || work.snapshot.files.length === 0) return await switchToSample(entries);
    await switchWorkWarily(await arrivalOf(work), entries);
  } catch (error) {
    await switchToSample(entries);
    say('saving', { kind: 'notice', text: whyNotOpened(error) });
  }
}
