// The service worker. A visit gets the host's newest page, or the stored one if the host is out of
// reach. A tab that is already open goes on getting the files of the release that it started with.
import { CLAIM_MESSAGE } from '../names';
import {
  ADDRESSES,
  addressOf,
  dropUnusedReleases,
  fetchFile,
  findInAnyRelease,
  findInThisRelease,
  isImmutable,
  storeRelease,
} from './releases';

declare const self: ServiceWorkerGlobalScope;

/** How long a host may keep silent before the stored file is used. */
const PATIENCE_MS = 3_000;

async function storedFirst(address: string): Promise<Response> {
  const stored = await findInAnyRelease(address).catch(() => undefined);
  return stored ?? fetchFile(address);
}

async function hostFirst(request: Request, address: string): Promise<Response> {
  const stored = await findInThisRelease(address).catch(() => undefined);
  // Past the HTTP cache, whose page may name files that the host no longer has.
  const fromHost = fetch(request, { cache: 'no-cache' });
  if (!stored) return fromHost;
  return Promise.race([
    fromHost.then((response) => (response.status < 500 ? response : stored)).catch(() => stored),
    new Promise<Response>((resolve) => setTimeout(() => resolve(stored), PATIENCE_MS)),
  ]);
}

self.addEventListener('install', (event) => {
  event.waitUntil(storeRelease().then(() => self.skipWaiting()));
});

self.addEventListener('activate', (event) => {
  event.waitUntil(self.clients.claim().then(dropUnusedReleases));
});

self.addEventListener('message', (event) => {
  if (event.data === CLAIM_MESSAGE) event.waitUntil(self.clients.claim());
});

// Any other address is left alone: it may belong to an installation in a folder below this one.
self.addEventListener('fetch', (event) => {
  const { request } = event;
  if (request.method !== 'GET') return;
  const address = addressOf(request.url);
  if (isImmutable(address)) event.respondWith(storedFirst(address));
  else if (ADDRESSES.includes(address)) event.respondWith(hostFirst(request, address));
});
