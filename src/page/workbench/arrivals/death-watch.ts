import { useProgress } from '../../worker/long-work';
import { markWork } from '../../saved/store/work-marks';
import { usePending } from '../../views/parts/pending';
import { getState, isBusy, useStore } from '../state/store';
import { useSession, workKey } from './session';

let isWatching = false;
let isLeaving = false;

function update(): void {
  const isWorking =
    isBusy(getState()) ||
    usePending.getState().count > 0 ||
    useProgress.getState().progress !== undefined;
  markWork(isWorking && !isLeaving ? workKey(useSession.getState()) : null);
}

/** Keeps this tab's mark in place for as long as it reads, computes or draws. */
export function watchForDeath(): void {
  if (isWatching) return;
  isWatching = true;
  for (const store of [useStore, usePending, useProgress, useSession]) store.subscribe(update);
  // A reload or a close says goodbye. A tab that dies cannot.
  for (const type of ['pagehide', 'pageshow']) {
    addEventListener(type, () => {
      isLeaving = type === 'pagehide';
      update();
    });
  }
  update();
}
