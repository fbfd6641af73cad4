import { tell } from '../../worker/client';
import { toFailure } from '../../../core/engine/failure';
import { askLong } from '../../worker/long-work';
import type { Plan } from '../../../core/functions/common/plan';
import { bindQuery, type Draft } from '../../../core/functions/draft';
import { toPlan } from '../../../core/functions/to-plan';
import { parseQuery } from '../../../core/query/parse';
import { getState, setState } from './store';

let running: AbortController | null = null;

/** A query on the open tables, or null if it does not fit them. */
export function tryBinding(query: string = getState().query): Draft | null {
  const { catalog } = getState();
  try {
    return bindQuery(catalog, parseQuery(query));
  } catch {
    return null;
  }
}

async function run(plan: Plan, signal: AbortSignal): Promise<void> {
  const shownId = getState().result?.id;
  try {
    const result = await askLong('Computing', 'run', { plan, shownId }, { signal });
    setState({ result, status: 'current' });
  } catch (error) {
    const failure = toFailure(error);
    // A newer query, or the worker's recovery, has taken over.
    if (signal.aborted || failure.kind === 'worker') return;
    if (failure.kind === 'memory') tell('release', { shownId });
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
    const draft = bindQuery(catalog, parseQuery(query));
    const plan = toPlan(draft);
    setState({ draft, plan });
    if (isHalted) return setState({ status: 'cancelled' });
    running = new AbortController();
    void run(plan, running.signal);
  } catch (error) {
    setState({ status: 'failed', failure: toFailure(error) });
  }
}
