import type { Result } from '../../../core/engine/protocol';
import { tell } from '../../worker/client';
import { toFailure } from '../../../core/engine/failure';
import { askLong } from '../../worker/long-work';
import { readQuery, type Draft } from '../../../core/functions/draft';
import { getState, setState } from './store';
import { toShownPlan, type ShownPlan } from '../../views/parts/shown';

let lastResultId = 0;
let running: AbortController | null = null;

/** A query on the open tables, or null if it does not fit them. */
export function tryBinding(query: string = getState().query): Draft | null {
  const { catalog } = getState();
  try {
    return readQuery(catalog, query);
  } catch {
    return null;
  }
}

async function run(plan: ShownPlan, signal: AbortSignal): Promise<void> {
  const id = ++lastResultId;
  function show(answer: Result, isPartial: boolean): void {
    const before = getState().result;
    if (before && before.id !== id) tell('forget', { id: before.id });
    setState({
      result: { ...answer, plan, isPartial },
      status: isPartial ? 'computing' : 'current',
    });
  }
  const onProgress = (_: number, soFar?: Result): void => soFar && show(soFar, true);
  try {
    show(await askLong('Computing', 'run', { id, plan }, { signal, onProgress }), false);
  } catch (error) {
    const failure = toFailure(error);
    if (getState().result?.id !== id && failure.kind !== 'worker') tell('forget', { id });
    // A newer query, or the worker's recovery, has taken over.
    if (signal.aborted || failure.kind === 'worker') return;
    if (failure.kind === 'memory') tell('release', undefined);
    setState(
      failure.kind === 'cancelled' ? { status: 'cancelled' } : { status: 'failed', failure },
    );
  }
}

export function stopComputing(): void {
  running?.abort();
}

/** Brings the result in step with the query. While files are being read, it waits for them. */
export function compute(): void {
  stopComputing();
  const { catalog, query, fileTasks, isHalted } = getState();
  if (query === '' && fileTasks === 0) {
    setState({ status: 'idle', failure: null, draft: null, plan: null, result: null });
    return;
  }
  setState({ status: 'computing', failure: null });
  if (fileTasks > 0) return;
  try {
    const draft = readQuery(catalog, query);
    const plan = toShownPlan(draft);
    setState({ draft, plan });
    if (isHalted) return setState({ status: 'cancelled' });
    running = new AbortController();
    void run(plan, running.signal);
  } catch (error) {
    setState({ status: 'failed', failure: toFailure(error) });
  }
}
