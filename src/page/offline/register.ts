import { waitAtMost } from '../session/patience';
import { isBusy } from '../state/state';
import type { Workbench } from '../state/workbench';
import { CLAIM_MESSAGE, IN_USE_LOCK } from './names';

/** A visit may show no chart: it may ask for a file first, or tell of a damaged link. */
const LONGEST_WAIT_MS = 10_000;

/** Keeps this tab's release stored until the tab closes, however many others follow it. */
async function holdRelease(): Promise<void> {
  const script = document.querySelector<HTMLScriptElement>('script[type="module"][src]');
  if (!script) return;
  const untilTabCloses = (): Promise<never> => new Promise(() => undefined);
  await navigator.locks.request(IN_USE_LOCK + script.src, { mode: 'shared' }, untilTabCloses);
}

async function register(): Promise<void> {
  const registration = await navigator.serviceWorker.register('./sw.js');
  // A forced reload leaves the tab without its service worker. Otherwise no message is sent: one
  // that wakes the old worker just as a new one takes over leaves the new one waiting.
  if (!navigator.serviceWorker.controller) registration.active?.postMessage(CLAIM_MESSAGE);
  await registration.update();
}

/** Stores the site for use offline. It waits for the first chart, so as not to slow that down. */
export function keepOffline(workbench: Workbench): void {
  if (!import.meta.env.PROD) return;
  // These fail on plain HTTP, with storage blocked, or offline. The page needs neither.
  holdRelease().catch(() => undefined);
  const firstChart = workbench.until((state) => state.drawn !== null && !isBusy(state));
  waitAtMost(LONGEST_WAIT_MS, firstChart)
    .then(register)
    .catch(() => undefined);
}
