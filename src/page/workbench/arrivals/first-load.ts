// The little of sharing and saving that a first visit needs. All the rest loads on demand.
import { awaitPicture } from '../../views/parts/pending';
import { say } from '../state/messages';
import type { State } from '../state/store';

export type Work = Pick<State, 'files' | 'query' | 'view'>;

const LONGEST_HOLD_MS = 2_000;

/**
 * Keeps the result marked as busy a moment longer, without holding its charts up, so that a reload
 * straight after it finds the files saved.
 */
export function keepBusyUntil(saved: Promise<unknown>): void {
  const overdue = new Promise((resolve) => setTimeout(resolve, LONGEST_HOLD_MS));
  void Promise.race([saved, overdue]).finally(awaitPicture());
}

export function isSameWork(a: Work, b: Work): boolean {
  return a.files === b.files && a.query === b.query && a.view === b.view;
}

/** The address' fragment, unless it is empty or only points at a part of the page. */
export function linkInAddress(): string | undefined {
  const fragment = location.hash.slice(1);
  return fragment === '' || document.getElementById(fragment) ? undefined : fragment;
}

export function loadArrivals(): Promise<typeof import('./arrivals') | null> {
  return import('./arrivals').catch(() => {
    const text =
      'The part of Warpline that opens links and saves your work did not load. Check the ' +
      'connection, and reload.';
    say('saving', { kind: 'error', text });
    return null;
  });
}
