import { getState, useStore, type State } from '../state/store';

/** Resolves as soon as the state meets a condition. */
export function when(holds: (state: State) => boolean): Promise<void> {
  return new Promise((resolve) => {
    if (holds(getState())) return resolve();
    const stop = useStore.subscribe((state) => {
      if (!holds(state)) return;
      stop();
      resolve();
    });
  });
}
