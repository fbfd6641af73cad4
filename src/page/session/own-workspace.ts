// The user's own workspace: getting it from the store, putting it aside, and returning to it.
import { InputError } from '../../core/base/errors';
import type { SnapshotFile } from '../saved/snapshot';
import {
  isReadable,
  listRecords,
  newKey,
  type SavedRecord,
  type StoredContent,
  type UnreadableRecord,
} from '../saved/store/records';
import { ownBlobs } from '../state/history';
import { workspaceOf } from '../state/state';
import { awaitUnsaved } from './awaited-files';
import type { Arrival, Session } from './session';
import { loadWorkspace, type WholeFile } from './snapshots';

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
export async function arrivalOf(session: Session, { id, snapshot }: SavedRecord): Promise<Arrival> {
  const files: WholeFile[] = [];
  const unsaved: SnapshotFile<StoredContent>[] = [];
  for (const { content, ...file } of snapshot.files) {
    if (content.kind !== 'stored') {
      files.push({ ...file, content });
      continue;
    }
    const blob = await session.autosave.files.load(content);
    if (blob) files.push({ ...file, content: { kind: 'bytes', blob } });
    else unsaved.push({ ...file, content });
  }
  // Another tab goes on with that record, so this one takes a copy.
  const isTaken = await session.storage.tabs.isHeld(id);
  return {
    origin: { id: isTaken ? newKey() : id },
    workspace: await loadWorkspace({ ...snapshot, files }),
    isUnsaved: isTaken,
    announce: () => unsaved.length > 0 && awaitUnsaved(session, unsaved, snapshot),
  };
}

/** This tab's record if it has one, or else the newest. Those from links never count. */
async function findOwn({
  autosave,
  storage,
}: Session): Promise<SavedRecord | UnreadableRecord | undefined> {
  await autosave.writing;
  const own = (await listRecords(storage.database)).filter(({ link }) => link === undefined);
  return own.find(({ id }) => id === autosave.tabRecord) ?? own[0];
}

function whyNotOpened(error: unknown): string {
  if (error instanceof InputError) return error.message;
  return error instanceof Error && error.name === 'VersionError' ? FAULTS.newer : FAULTS.blocked;
}

/** Opens the user's saved workspace, or the first sample where there is none to open. */
export async function restoreOwn(session: Session): Promise<void> {
  try {
    const record = await findOwn(session);
    if (record && !isReadable(record)) throw new InputError(FAULTS[record.fault]);
    if (!record || record.snapshot.files.length === 0) return await session.enterSample();
    await session.enterWarily(await arrivalOf(session, record));
  } catch (error) {
    await session.enterSample();
    session.workbench.say('saving', { kind: 'notice', text: whyNotOpened(error) });
  }
}

/** Call this just before a link or a project file takes the place of what is open. */
export function putOwnAside(session: Session): void {
  const { origin, workbench } = session;
  const { state } = workbench;
  const { past, future } = state;
  if (origin.fragment !== undefined || ownBlobs(state, ...past, ...future).size === 0) return;
  const workspace = workspaceOf(state);
  session.aside = { origin, workspace, history: { past, future }, isUnsaved: true };
}

export async function hasSavedOwn(session: Session): Promise<boolean> {
  const record = await findOwn(session).catch(() => undefined);
  return record !== undefined && isReadable(record) && record.snapshot.files.length > 0;
}

export async function returnToOwn(session: Session): Promise<void> {
  const { aside } = session;
  session.aside = null;
  await (aside ? session.enter(aside) : restoreOwn(session));
  session.showAddress('pushState');
}

export function offerWayBack(session: Session, text: string): void {
  const accept = (): void => void session.workbench.changeFiles(() => returnToOwn(session));
  const offer = { label: 'Back to my own work', accept };
  session.workbench.say('way back', { kind: 'notice', text, offers: [offer] });
}
