import type { Shared } from '../../session/make-link';
import type { Workbench } from '../../state/workbench';
import { copyText } from './clipboard';

/** One link, on its way to the panel and the clipboard. */
export interface Sharing {
  readonly carriesData: boolean;
  readonly shared: Promise<Shared>;
  readonly isCopied: Promise<boolean>;
}

export function startSharing(workbench: Workbench, carriesData: boolean): Sharing {
  // Without the search part, which may hold the token of a bridge.
  const page = location.origin + location.pathname;
  const shared = import('../../session/make-link').then(({ share }) =>
    share(workbench, page, carriesData),
  );
  const address = shared.then(
    ({ link, problem }) => link?.address ?? Promise.reject(new Error(problem)),
  );
  return { carriesData, shared, isCopied: copyText(address) };
}
