import { startWorker } from '../worker/client';
import { mayHaveSavedWork } from '../saved/store/database-name';
import {
  isSameWork,
  keepBusyUntil,
  linkInAddress,
  loadArrivals,
  type Work,
} from './arrivals/first-load';
import { changeFiles } from './state/file-tasks';
import { recoverFromWorkerDeaths } from './state/recovery';
import { getState, useStore } from './state/store';
import { placeWorkspace, sampleWorkspace } from './state/workspace';

/** A first visit has nothing to save, so the code that saves waits for the first change. */
function saveFromFirstChange(untouched: Work): void {
  const stopWaiting = useStore.subscribe((state, before) => {
    if (isSameWork(state, untouched) && state.fileTasks <= before.fileTasks) return;
    stopWaiting();
    keepBusyUntil(loadArrivals().then((arrivals) => arrivals?.startSaving(untouched)));
  });
}

/** Shows a link, the saved work, or else a sample. */
async function showFirst(entries: number): Promise<void> {
  const arrivals = linkInAddress() || (await mayHaveSavedWork()) ? await loadArrivals() : null;
  if (arrivals) return arrivals.arrive(entries);
  const sample = await sampleWorkspace();
  await placeWorkspace(sample, () => true, entries);
  saveFromFirstChange({ files: getState().files, ...sample.analysis });
}

function followAddress(): void {
  const { entries } = getState();
  void changeFiles(async () => (await loadArrivals())?.followAddress(entries));
}

export function start(): void {
  startWorker();
  recoverFromWorkerDeaths();
  addEventListener('hashchange', followAddress);
  const { entries } = getState();
  void changeFiles(() => showFirst(entries));
}
