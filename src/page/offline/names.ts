// What the build, the page and the service worker agree on.

/** One build of the site. Its paths are relative to the site's folder. */
export interface Release {
  /** A digest of the files. */
  readonly id: string;
  /** The page's script, whose name changes with any file that it may load. */
  readonly entry: string;
  readonly files: readonly string[];
}

/** An open tab holds a lock of this name, followed by its script's address. */
export const IN_USE_LOCK = 'warpline-in-use ';

/** Asks the service worker to serve a tab that was loaded past it. */
export const CLAIM_MESSAGE = 'claim';
