import { readFragment } from '../../saved/link';
import { mayHaveSavedWork } from '../../saved/store/database-name';
import { isReadable, listWork, newKey, type SavedWork } from '../../saved/store/saved-work';
import { say } from '../state/messages';
import { getState, useStore } from '../state/store';
import { NOTHING_SAVED, resumeSaving } from './autosave';
import { askForFiles, isWhole, withStoredFiles } from './awaited-files';
import { arrivalOf } from './restore';
import {
  beginSession,
  linkKey,
  setTabRecord,
  showInAddress,
  tabRecord,
  useSession,
} from './session';
import { NO_WORK, requestSwitch, switchWork, switchWorkWarily, type Arrival } from './switch-work';
import { hasOwnWork, offerWayBack, putOwnWorkAside } from './way-back';

/** What this tab had made of the link before it was reloaded. */
async function findChanged(fragment: string): Promise<SavedWork | undefined> {
  if (tabRecord() === undefined || !(await mayHaveSavedWork())) return undefined;
  const records = await listWork().catch(() => null);
  const record = records?.filter(isReadable).find(({ id }) => id === tabRecord());
  return record?.link === linkKey(fragment) ? record : undefined;
}

/** Someone with no saved work to protect, who opens a file of their own, has left the link. */
function leaveLinkForOwnFiles(): void {
  const session = useSession.getState();
  const known = new Set(getState().files.map(({ blob }) => blob));
  const stop = useStore.subscribe(({ files }) => {
    if (useSession.getState() !== session) return stop();
    if (files.every(({ blob, sampleId }) => sampleId || known.has(blob))) return;
    stop();
    beginSession({ id: session.id });
    showInAddress(useSession.getState(), 'replaceState');
    resumeSaving(NOTHING_SAVED);
  });
}

function offerOriginal(fragment: string): void {
  function accept(): void {
    setTabRecord(null);
    requestSwitch((entries) => openLink(fragment, entries));
  }
  const text = 'The link is open as you left it.';
  say('link', { kind: 'notice', text, offer: { label: 'Show it as it was sent', accept } });
}

/** Nothing that is open is touched unless the link can be read. */
export async function openLink(fragment: string, entries: number): Promise<void> {
  const linked = await readFragment(fragment);
  const changed = await findChanged(fragment);
  const snapshot = changed || !(await mayHaveSavedWork()) ? linked : await withStoredFiles(linked);
  putOwnWorkAside();
  const hasOwn = await hasOwnWork();

  function visiting(arrival: Omit<Arrival, 'session'> & Partial<Arrival>): Arrival {
    function announce(): void {
      if (hasOwn) offerWayBack('This analysis came from a link. Your own work is kept as it was.');
      else leaveLinkForOwnFiles();
      if (changed && changed.snapshot.query !== linked.query) offerOriginal(fragment);
      arrival.announce?.();
    }
    return { session: { id: newKey(), fragment }, ...arrival, announce };
  }

  if (changed) return switchWorkWarily(visiting(await arrivalOf(changed, fragment)), entries);
  if (isWhole(snapshot)) return switchWorkWarily(visiting({ snapshot }), entries);
  const announce = (): void =>
    askForFiles(snapshot, (whole, typed) =>
      switchWork(visiting({ snapshot: whole, isUnsaved: true }), typed),
    );
  return switchWork(visiting({ snapshot: NO_WORK, announce }), entries);
}
