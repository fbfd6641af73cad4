// The little of sharing and saving that a first visit needs. All the rest loads on demand.
import { say } from '../state/messages';
import type { State } from '../state/store';

export type Work = Pick<State, 'files' | 'query' | 'view'>;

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
