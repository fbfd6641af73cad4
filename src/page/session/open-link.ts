import { readFragment } from '../saved/link';
import { isReadable, listRecords, newKey, type SavedRecord } from '../saved/store/records';
import { ownBlobs } from '../state/history';
import { NO_WORKSPACE } from '../state/state';
import { arrivalOfSnapshot } from './awaited-files';
import { linkKey } from './origin';
import { arrivalOf, hasSavedOwn, offerWayBack, putOwnAside } from './own-workspace';
import type { Session } from './session';

/** What this tab had made of the link before it was reloaded. */
async function findChanged(
  { autosave, storage }: Session,
  fragment: string,
): Promise<SavedRecord | undefined> {
  const { tabRecord } = autosave;
  const records = tabRecord ? await listRecords(storage.database).catch(() => []) : [];
  return records
    .filter(isReadable)
    .find(({ id, link }) => id === tabRecord && link === linkKey(fragment));
}

/** Someone with nothing saved to protect, who opens a file of their own, has left the link. */
function leaveLinkForOwnFiles(session: Session): void {
  const { origin, workbench } = session;
  const linked = ownBlobs(workbench.state);
  const stop = workbench.store.subscribe((state) => {
    if (session.origin !== origin) return stop();
    if ([...ownBlobs(state)].every((blob) => linked.has(blob))) return;
    session.moveTo({ id: origin.id });
    session.showAddress('replaceState');
    session.autosave.resume(NO_WORKSPACE);
  });
}

function offerOriginal(session: Session, fragment: string): void {
  function accept(): void {
    session.autosave.tabRecord = undefined;
    void session.workbench.changeFiles(() => openLink(session, fragment));
  }
  const offer = { label: 'Show it as it was sent', accept };
  session.workbench.say('link', {
    kind: 'notice',
    text: 'The link is open as you left it.',
    offers: [offer],
  });
}

/** Nothing that is open is touched unless the link can be read. */
export async function openLink(session: Session, fragment: string): Promise<void> {
  const sent = await readFragment(fragment);
  const changed = await findChanged(session, fragment);
  const saved = changed && (await arrivalOf(session, changed));
  const canReturn = await hasSavedOwn(session);
  function announce(): void {
    const text = 'This analysis came from a link. Your own work is kept as it was.';
    if (canReturn || session.aside) offerWayBack(session, text);
    else leaveLinkForOwnFiles(session);
    if (saved && saved.workspace.query !== sent.query) offerOriginal(session, fragment);
    saved?.announce?.();
  }
  const setting = { origin: { id: saved?.origin.id ?? newKey(), fragment }, announce };
  const arrival = saved
    ? { ...saved, ...setting }
    : await arrivalOfSnapshot(session, sent, setting);
  putOwnAside(session);
  await session.enterWarily(arrival);
}
