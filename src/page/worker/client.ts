import type { Remote } from 'comlink';
import { connect } from './connection';
import type { Answer, Content, RequestName } from '../../core/engine/engine';
import { EngineError, toFailure } from '../../core/engine/failure';
import { CANCELLED, type Failure, type Reply } from '../../core/engine/protocol';
import type { WorkerEngine } from './worker';

export interface AskOptions<T> {
  readonly signal?: AbortSignal;
  onProgress?(fraction: number, partial?: T): void;
}

interface Pending {
  settle(reply: Reply<unknown>): void;
  onProgress?(fraction: number, partial?: unknown): void;
}

const WORKER_DIED: Failure = { kind: 'worker', message: 'The background worker stopped.' };

const pending = new Map<number, Pending>();
const deathListeners = new Set<() => void>();
let engine: Remote<WorkerEngine> | null = null;
let lastTicket = 0;

function handleDeath(): void {
  engine = null;
  for (const { settle } of [...pending.values()]) settle({ failure: WORKER_DIED });
  for (const listener of deathListeners) listener();
}

/** Starts the worker if none runs. A new one has no files open. */
export function startWorker(): Remote<WorkerEngine> {
  engine ??= connect(
    (ticket, fraction, partial) => pending.get(ticket)?.onProgress?.(fraction, partial),
    handleDeath,
  );
  return engine;
}

export function onWorkerDeath(listener: () => void): void {
  deathListeners.add(listener);
}

/** Rejects with an EngineError, at once when aborted: a stale answer never reaches the caller. */
export function ask<Name extends RequestName>(
  name: Name,
  content: Content<Name>,
  { signal, onProgress }: AskOptions<Answer<Name>> = {},
): Promise<Answer<Name>> {
  if (signal?.aborted) return Promise.reject(new EngineError(CANCELLED));
  const ticket = ++lastTicket;
  const remote = startWorker();
  return new Promise((resolve, reject) => {
    function settle(reply: Reply<unknown>): void {
      if (!pending.delete(ticket)) return;
      signal?.removeEventListener('abort', abort);
      if ('failure' in reply) reject(new EngineError(reply.failure));
      else resolve(reply.value as Answer<Name>);
    }
    function abort(): void {
      void remote.cancel(ticket);
      settle({ failure: CANCELLED });
    }
    pending.set(ticket, { settle, onProgress });
    signal?.addEventListener('abort', abort);
    remote
      .ask(ticket, name, content)
      .then(settle, (error: unknown) => settle({ failure: toFailure(error) }));
  });
}

/** For requests that only free memory: if one fails, the worker and its memory are gone anyway. */
export function tell<Name extends 'close' | 'forget' | 'release'>(
  name: Name,
  content: Content<Name>,
): void {
  ask(name, content).catch(() => undefined);
}
