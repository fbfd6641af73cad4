import { carriedFiles, withContents } from '../../saved/snapshot';
import { clearJournal, writeJournal } from '../../saved/store/journal';
import { putWork, type SavedWork } from '../../saved/store/saved-work';
import { say } from '../state/messages';
import { getState, useStore } from '../state/store';
import { watchForDeath } from './death-watch';
import { isSameWork, keepBusyUntil, type Work } from './first-load';
import { linkKey, setTabRecord, useSession, type Session } from './session';
import { snapshotOf, type WholeSnapshot } from './snapshots';
import { storedContent, storeFiles, whyNotSaved } from './stored-files';

/** Unlike any work, so that whatever is open next gets saved. */
export const NOTHING_SAVED: Work = { files: [], query: '', view: {} };

const FORGETTING = 'warpline.forget';

/** The work that needs no saving. Null while nothing is to be saved at all. */
let saved: Work | null = null;
/** Changes that come during a write wait here, and only the last is written. */
const waiting = new Map<Session, WholeSnapshot>();
let writing: Promise<void> | null = null;
let warned: Session | null = null;
let otherTabs: BroadcastChannel | null = null;

function savedWorkOf({ id, fragment }: Session, snapshot: WholeSnapshot): SavedWork {
  const contents = snapshot.files.map(({ content }) =>
    content.kind === 'bytes' ? storedContent(content.blob) : content,
  );
  const link = fragment && linkKey(fragment);
  return { id, savedAt: Date.now(), link, snapshot: withContents(snapshot, contents) };
}

async function write(session: Session, snapshot: WholeSnapshot): Promise<void> {
  try {
    const inStore = await putWork(savedWorkOf(session, snapshot));
    await storeFiles(
      carriedFiles(snapshot).filter(({ content }) => !inStore.has(storedContent(content.blob).key)),
    );
    if (warned === session) say('saving');
    warned = null;
  } catch (error) {
    const text = `Your work is not saved for your next visit. ${whyNotSaved(error)}`;
    if (warned !== session) say('saving', { kind: 'notice', text });
    warned = session;
  }
}

async function writeWaiting(): Promise<void> {
  for (const [session, snapshot] of waiting) {
    waiting.delete(session);
    await write(session, snapshot);
  }
  clearJournal();
  writing = null;
}

function saveIfChanged(): void {
  const { files, query, view } = getState();
  if (!saved || isSameWork(saved, { files, query, view })) return;
  const hasNewFiles = files !== saved.files;
  saved = { files, query, view };
  const session = useSession.getState();
  setTabRecord(session.id);
  const snapshot = snapshotOf(files);
  writeJournal(savedWorkOf(session, snapshot));
  waiting.set(session, snapshot);
  writing ??= writeWaiting();
  if (hasNewFiles) keepBusyUntil(writing);
}

/** Files and query belong together only once the files have been read. */
function saveIfSettled(): void {
  if (getState().fileTasks === 0) saveIfChanged();
}

function yieldToForgetting(): void {
  saved = null;
  waiting.clear();
  say('saving', {
    kind: 'notice',
    text: 'Everything was forgotten in another tab, so the work in this one is no longer saved.',
    offer: { label: 'Save it again', accept: () => resumeSaving(NOTHING_SAVED) },
  });
}

/** Saves each change from now on, counting from work that needs no saving. */
export function resumeSaving(from: Work): void {
  saved = from;
  if (!otherTabs) {
    otherTabs = new BroadcastChannel(FORGETTING);
    otherTabs.onmessage = yieldToForgetting;
    useStore.subscribe(saveIfSettled);
    watchForDeath();
  }
  saveIfSettled();
}

/** For a first visit. Does nothing where a link or a project file has come first. */
export function startSaving(untouched: Work): void {
  if (!otherTabs) resumeSaving(untouched);
}

/** Saves the last change, and no more until `resumeSaving`. */
export function pauseSaving(): void {
  saveIfChanged();
  saved = null;
}

export async function writesDone(): Promise<void> {
  await writing;
}

/** Keeps this tab and the others from writing back what is about to be forgotten. */
export async function stopSavingEverywhere(): Promise<void> {
  saved = null;
  waiting.clear();
  (otherTabs ?? new BroadcastChannel(FORGETTING)).postMessage('forget');
  await writing;
}
