/** The page's address, as far as links need it. */
export interface Address {
  /** The link in it: what follows the `#`. */
  fragment(): string | undefined;
  /** Puts a link in, or takes it out. Back returns from a `pushState`. */
  show(fragment: string | undefined, how: 'pushState' | 'replaceState'): void;
  /** After a link is pasted into the open tab, and after Back and Forward. */
  onChange(listener: () => void): void;
}

/** Such a fragment is no link, and no way out of one. */
function pointsIntoPage(): boolean {
  return document.getElementById(location.hash.slice(1)) !== null;
}

export const BROWSER_ADDRESS: Address = {
  fragment: () => (location.hash === '' || pointsIntoPage() ? undefined : location.hash.slice(1)),
  show(fragment, how) {
    const hash = fragment === undefined ? '' : `#${fragment}`;
    if (location.hash !== hash) history[how](null, '', location.pathname + location.search + hash);
  },
  onChange(listener) {
    addEventListener('hashchange', () => pointsIntoPage() || listener());
  },
};
