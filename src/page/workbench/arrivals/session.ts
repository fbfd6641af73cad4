import { create } from 'zustand';
import { hold } from '../../saved/store/presence';
import { newKey } from '../../saved/store/saved-work';
import { unlessBlocked } from '../../saved/store/web-storage';

/** A tab's stretch of work on one set of files. It is saved as one record. */
export interface Session {
  /** The record's key. Only one living tab holds it. */
  readonly id: string;
  /** The link that it began from, if it is not the user's own work. */
  readonly fragment?: string;
}

const TAB_RECORD = 'warpline.record';
/** A link ends in its content's checksum and length. */
const LINK_KEY_CHARACTERS = 32;

export const useSession = create<Session>(() => ({ id: newKey() }));

let release = hold(useSession.getState().id);

export function beginSession(session: Session): void {
  release();
  release = hold(session.id);
  useSession.setState(session, true);
}

export function linkKey(fragment: string): string {
  return fragment.slice(-LINK_KEY_CHARACTERS);
}

/** What a tab's mark names: the link, which any tab can open again, or else the record. */
export function workKey({ id, fragment }: Session): string {
  return fragment === undefined ? id : linkKey(fragment);
}

/** The record that this tab had before it was reloaded. */
export function tabRecord(): string | undefined {
  return unlessBlocked(() => sessionStorage.getItem(TAB_RECORD)) ?? undefined;
}

export function setTabRecord(id: string | null): void {
  unlessBlocked(() =>
    id === null ? sessionStorage.removeItem(TAB_RECORD) : sessionStorage.setItem(TAB_RECORD, id),
  );
}

/** Puts the session's link in the address, or takes another out, so that a reload comes back here. */
export function showInAddress({ fragment }: Session, how: 'pushState' | 'replaceState'): void {
  const hash = fragment === undefined ? '' : `#${fragment}`;
  if (location.hash !== hash) history[how](null, '', location.pathname + location.search + hash);
}
