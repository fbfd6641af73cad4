import type { Workbench } from '../state/workbench';

const LONGEST_BUSY_MS = 2_000;

export function waitAtMost(milliseconds: number, awaited: Promise<unknown>): Promise<unknown> {
  return Promise.race([awaited, new Promise((resolve) => setTimeout(resolve, milliseconds))]);
}

/** Keeps the result marked as busy a moment longer, so that a reload after it finds all saved. */
export function stayBusy(workbench: Workbench, saved: Promise<unknown>): void {
  workbench.set(({ saves }) => ({ saves: saves + 1 }));
  void waitAtMost(LONGEST_BUSY_MS, saved).finally(() =>
    workbench.set(({ saves }) => ({ saves: saves - 1 })),
  );
}
