// A step of the history is a whole workspace, so it holds on to files that have since been closed.
import { sum } from 'd3-array';
import { isOwn, workspaceOf, type Workspace } from './state';
import type { Workbench } from './workbench';

const MOST_STEPS = 200;
const MOST_CLOSED_BYTES = 2 ** 30;
/** Edits of one gesture that come closer together than this are one step. */
const GESTURE_MS = 1_200;

export function ownBlobs(...workspaces: readonly Workspace[]): Set<Blob> {
  return new Set(workspaces.flatMap(({ files }) => files.filter(isOwn).map(({ blob }) => blob)));
}

/** Old steps go, except those that are the last way back to a file, as far as memory allows. */
function trimmed(past: readonly Workspace[], present: Workspace): Workspace[] {
  const reachable = ownBlobs(present);
  const kept: Workspace[] = [];
  let closedBytes = 0;
  for (const step of past.toReversed()) {
    const closed = [...ownBlobs(step)].filter((blob) => !reachable.has(blob));
    closedBytes += sum(closed, ({ size }) => size);
    if (closedBytes > MOST_CLOSED_BYTES && kept.length > 0) break;
    if (kept.length < MOST_STEPS || closed.length > 0) kept.push(step);
    for (const blob of closed) reachable.add(blob);
  }
  return kept.reverse();
}

/** Call it after a change, with what was there before. */
export function remember(workbench: Workbench, before: Workspace, gestureName?: string): void {
  const { state } = workbench;
  const at = performance.now();
  const goesOn =
    state.gesture?.name === gestureName && at - (state.gesture?.at ?? -Infinity) < GESTURE_MS;
  const isBlank = before.query === '' && before.files.length === 0;
  // A change ends the way forward. Steps there that alone hold a file join the way back.
  const reachable = ownBlobs(...state.past, before, state);
  const rescued = state.future.filter((step) =>
    [...ownBlobs(step)].some((blob) => !reachable.has(blob) && reachable.add(blob)),
  );
  const steps = [...state.past, ...rescued, ...(goesOn || isBlank ? [] : [workspaceOf(before)])];
  const gesture = gestureName ? { name: gestureName, at } : null;
  workbench.set({ past: trimmed(steps, state), future: [], gesture });
}

/** Makes one step of all that a file task changes. */
export async function undoably(workbench: Workbench, task: () => Promise<unknown>): Promise<void> {
  const { state, atRequest } = workbench;
  // A query that was typed while the task waited is part of its step.
  const before =
    atRequest.files === state.files && atRequest.past === state.past ? atRequest : state;
  try {
    await task();
  } finally {
    const { files, query } = workbench.state;
    if (files !== before.files || query !== before.query) remember(workbench, before);
  }
}

export function changeUndoably(workbench: Workbench, task: () => Promise<unknown>): Promise<void> {
  return workbench.changeFiles(() => undoably(workbench, task));
}
