import { isBusy, useStore, type State } from '../workbench/state/store';

/** A visit may show no chart: it may ask for a file first, or tell of a damaged link. */
const LONGEST_WAIT_MS = 10_000;

function showsChart(state: State): boolean {
  return state.drawn !== null && !isBusy(state);
}

/** Resolves once the first result is drawn, or when it seems that none is coming. */
export function firstChart(): Promise<void> {
  return new Promise((resolve) => {
    const unsubscribe = useStore.subscribe((state) => {
      if (!showsChart(state)) return;
      unsubscribe();
      resolve();
    });
    setTimeout(resolve, LONGEST_WAIT_MS);
  });
}
