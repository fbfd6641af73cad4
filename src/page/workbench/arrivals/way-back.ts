import { mayHaveSavedWork } from '../../saved/store/database-name';
import { isReadable } from '../../saved/store/saved-work';
import { say } from '../state/messages';
import { getState } from '../state/store';
import { findOwnWork, restoreOwnWork } from './restore';
import { showInAddress, useSession } from './session';
import { snapshotOf } from './snapshots';
import { requestSwitch, switchWork, type Arrival } from './switch-work';

/** The user's own work that this tab has put aside. It comes back even if the store has failed. */
let putAside: Arrival | null = null;

/** Call this just before a link or a project file takes the place of what is open. */
export function putOwnWorkAside(): void {
  const session = useSession.getState();
  const { files } = getState();
  if (session.fragment !== undefined || files.every(({ sampleId }) => sampleId)) return;
  putAside = { session, snapshot: snapshotOf(files) };
}

export function dropWorkPutAside(): void {
  putAside = null;
}

export function hasWorkPutAside(): boolean {
  return putAside !== null;
}

export async function hasOwnWork(): Promise<boolean> {
  if (putAside) return true;
  const work = (await mayHaveSavedWork()) ? await findOwnWork().catch(() => undefined) : undefined;
  return work !== undefined && isReadable(work) && work.snapshot.files.length > 0;
}

export async function returnToOwnWork(entries: number): Promise<void> {
  const own = putAside;
  putAside = null;
  await (own ? switchWork({ ...own, isUnsaved: true }, entries) : restoreOwnWork(entries));
  showInAddress(useSession.getState(), 'pushState');
}

export function offerWayBack(text: string): void {
  const offer = { label: 'Back to my own work', accept: () => requestSwitch(returnToOwnWork) };
  say('way back', { kind: 'notice', text, offer });
}
