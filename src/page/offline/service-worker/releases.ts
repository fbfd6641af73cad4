// Each release has a cache of its own, which outlives it for as long as a tab runs it. Workbox's
// precache would not do: it deletes the old files as soon as a new release takes over.
import { IN_USE_LOCK, type Release } from '../names';

declare const self: ServiceWorkerGlobalScope;
/** Filled in by the build. */
declare const RELEASE: Release;

const { id, entry, files } = RELEASE;

export const HOME = self.registration.scope;

/** Caches belong to the whole origin, which other installations and other sites may share. */
const CACHE_PREFIX = `warpline ${HOME} `;
const OWN_CACHE = CACHE_PREFIX + id;

/** The page is kept under its folder's address, since some hosts redirect index.html there. */
export function addressOf(url: string): string {
  const { origin, pathname } = new URL(url, HOME);
  return origin + pathname.replace(/\/index\.html$/, '/');
}

export const ADDRESSES = files.map(addressOf);

/** These files have their content's hash in their names, so a stored one is never out of date. */
export function isImmutable(address: string): boolean {
  return address.startsWith(`${HOME}assets/`);
}

/** Many hosts answer for a missing file with their front page, and call that a success. */
function isFallbackPage(address: string, response: Response): boolean {
  return address !== HOME && /^text\/html/i.test(response.headers.get('Content-Type') ?? '');
}

/** A fallback page counts as a missing file. The HTTP cache may have kept one, so it is passed by. */
export async function fetchFile(address: string): Promise<Response> {
  for (const cache of [isImmutable(address) ? 'default' : 'no-cache', 'reload'] as const) {
    const response = await fetch(address, { cache });
    if (!isFallbackPage(address, response)) return response;
  }
  return new Response(null, { status: 404 });
}

async function download(address: string): Promise<Response> {
  const response = await fetchFile(address);
  if (!response.ok) throw new Error(`${address} answered ${response.status}`);
  // Read at once: unread bodies would hold the few connections that a host is given.
  const body = await response.blob();
  if (address === HOME && !(await body.text()).includes(entry)) {
    throw new Error('The host has the page of another release.');
  }
  return new Response(body, { headers: response.headers });
}

/** Stores nothing unless every file arrives. The browser tries again on the next visit. */
export async function storeRelease(): Promise<void> {
  const responses = await Promise.all(ADDRESSES.map(download));
  const cache = await caches.open(OWN_CACHE);
  await Promise.all(responses.map((response, index) => cache.put(ADDRESSES[index], response)));
}

function find(address: string, cacheName?: string): Promise<Response | undefined> {
  return caches.match(address, { cacheName, ignoreVary: true });
}

export function findInThisRelease(address: string): Promise<Response | undefined> {
  return find(address, OWN_CACHE);
}

/** The first release could store a fallback page, and its cache may still be here. */
export async function findInAnyRelease(address: string): Promise<Response | undefined> {
  const stored = (await findInThisRelease(address)) ?? (await find(address));
  return stored && !isFallbackPage(address, stored) ? stored : undefined;
}

async function isInUse(cacheName: string): Promise<boolean> {
  const { held = [] } = await navigator.locks.query();
  const scripts = held.flatMap(({ name = '' }) =>
    name.startsWith(IN_USE_LOCK) ? [name.slice(IN_USE_LOCK.length)] : [],
  );
  const found = await Promise.all(scripts.map((script) => find(script, cacheName)));
  return found.some((response) => response !== undefined);
}

/** Spares the release before this one too: a tab that is still loading it holds no lock yet. */
export async function dropUnusedReleases(): Promise<void> {
  const oldestFirst = (await caches.keys()).filter((name) => name.startsWith(CACHE_PREFIX));
  const earlier = oldestFirst.slice(0, Math.max(0, oldestFirst.indexOf(OWN_CACHE)));
  for (const name of earlier.slice(0, -1)) {
    if (!(await isInUse(name))) await caches.delete(name);
  }
}
