import { startWorker } from '../engine/client';
import { recoverFromWorkerDeaths } from './state/recovery';
import { openSample } from './state/workspace';

/** Decides what the page shows first. */
export function start(): void {
  startWorker();
  recoverFromWorkerDeaths();
  void openSample();
}
