import { newKey } from '../../saved/store/saved-work';
import { deathsDuring, removeMarks } from '../../saved/store/work-marks';
import { listNames } from '../../saved/wording';
import { tryBinding } from '../state/compute';
import { changeFiles } from '../state/file-tasks';
import { say } from '../state/messages';
import { getState, setState, type Analysis } from '../state/store';
import { placeWorkspace, sampleWorkspace, type Workspace } from '../state/workspace';
import { NOTHING_SAVED, pauseSaving, resumeSaving } from './autosave';
import { watchForDeath } from './death-watch';
import { beginSession, setTabRecord, workKey, type Session } from './session';
import { workspaceOf, type WholeSnapshot } from './snapshots';

export interface Arrival {
  readonly session: Session;
  readonly snapshot: WholeSnapshot;
  /** Whether it is saved at once, and not only after a change. */
  readonly isUnsaved?: boolean;
  /** Says what there is to say about it, once it is open. */
  announce?(): void;
}

const NO_ANALYSIS: Analysis = { query: '', view: {} };
export const NO_WORK: WholeSnapshot = { ...NO_ANALYSIS, files: [] };

/** A change of the open files that is given the count of typed queries at its request. */
export function requestSwitch(task: (entries: number) => Promise<void>): void {
  const { entries } = getState();
  void changeFiles(() => task(entries));
}

async function place(arrival: Arrival, workspace: Workspace, entries: number): Promise<void> {
  const { session, isUnsaved, announce } = arrival;
  pauseSaving();
  beginSession(session);
  watchForDeath();
  setState({ messages: [], importing: null, result: null, draft: null, plan: null });
  // What was open goes first, so that it can never be saved as part of the new work.
  await placeWorkspace({ files: [], analysis: NO_ANALYSIS }, () => true, entries);
  const opened = await placeWorkspace(workspace, () => true, entries);
  setState({ past: [], future: [] });

  const isWhole = opened === workspace.files.length;
  // A record whose files were not all read stays as it is, and changes go to a new one.
  if (!isWhole) beginSession({ ...session, id: newKey() });
  const { files, query, view } = getState();
  const untouched = opened > 0 ? { files, ...workspace.analysis } : { files, query, view };
  resumeSaving(isUnsaved && isWhole ? NOTHING_SAVED : untouched);
  if (opened > 0) setTabRecord(session.id);
  announce?.();
}

/** Puts other work in the place of all that is open. Call it within `changeFiles`. */
export async function switchWork(arrival: Arrival, entries: number): Promise<void> {
  await place(arrival, await workspaceOf(arrival.snapshot), entries);
}

export async function switchToSample(entries: number): Promise<void> {
  await place({ session: { id: newKey() }, snapshot: NO_WORK }, await sampleWorkspace(), entries);
}

/** Reads the files, and shows the query as stopped, so that it can be narrowed before it runs. */
async function openWithoutRunning(arrival: Arrival): Promise<void> {
  const { query, view, files } = arrival.snapshot;
  const { entries } = getState();
  await changeFiles(async () => {
    await switchWork({ ...arrival, snapshot: { ...NO_WORK, files }, isUnsaved: false }, entries);
  });
  if (getState().query !== '') return;
  setState({ query, view, status: 'cancelled' });
  setState({ draft: tryBinding() });
}

/** Like `switchWork`, but asks first if a tab has died of this very work. */
export async function switchWorkWarily(arrival: Arrival, entries: number): Promise<void> {
  const { session, snapshot } = arrival;
  const deaths = await deathsDuring(workKey(session));
  if (deaths.length === 0 || snapshot.files.length === 0) return switchWork(arrival, entries);

  const meanwhile = { id: newKey(), fragment: session.fragment };
  await switchWork({ session: meanwhile, snapshot: NO_WORK }, entries);
  const answer = (open: () => unknown) => (): void => {
    removeMarks(deaths);
    open();
  };
  say(
    'death',
    {
      kind: 'notice',
      text:
        `Last time, the tab died while working on ${listNames(snapshot.files)}, perhaps for lack ` +
        'of memory. Nothing has been read or run since. Try the same work again?',
      offer: {
        label: 'Run it again',
        accept: answer(() => requestSwitch((typed) => switchWork(arrival, typed))),
      },
    },
    {
      kind: 'notice',
      text: 'Or get the files back with the query stopped, and narrow it first.',
      offer: { label: 'Only read the files', accept: answer(() => openWithoutRunning(arrival)) },
    },
  );
}
