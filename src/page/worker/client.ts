import { createStore } from 'zustand';
import type { Answer, Content, RequestName } from '../../core/engine/engine';
import { EngineError, toFailure } from '../../core/engine/failure';
import {
  CANCELLED,
  type Failure,
  type ProgressListener,
  type Reply,
} from '../../core/engine/protocol';

export interface Connection {
  ask(ticket: number, name: RequestName, content: Content<RequestName>): Promise<Reply<unknown>>;
  cancel(ticket: number): unknown;
}

/** Starts an engine, which has no files open. `onDeath` is called once, if it fails or stops. */
export type Connect = (onProgress: ProgressListener, onDeath: () => void) => Connection;

interface AskOptions<T> {
  readonly signal?: AbortSignal;
  onProgress?(fraction: number, partial?: T): void;
}

interface Pending {
  settle(reply: Reply<unknown>): void;
  onProgress?(fraction: number, partial?: unknown): void;
}

const WORKER_DIED: Failure = { kind: 'worker', message: 'The background worker stopped.' };

/** The page's end of the engine. After the engine's death, the next request starts another. */
export class EngineClient {
  readonly activity = createStore(() => ({ requests: 0, deaths: 0 }));
  private readonly pending = new Map<number, Pending>();
  private connection: Connection | null;
  private lastTicket = 0;

  constructor(private readonly connect: Connect) {
    this.connection = this.start();
  }

  /** Rejects with an EngineError, at once when aborted: a stale answer never reaches the caller. */
  ask<Name extends RequestName>(
    name: Name,
    content: Content<Name>,
    { signal, onProgress }: AskOptions<Answer<Name>> = {},
  ): Promise<Answer<Name>> {
    if (signal?.aborted) return Promise.reject(new EngineError(CANCELLED));
    const { pending, activity } = this;
    const ticket = ++this.lastTicket;
    const connection = (this.connection ??= this.start());
    return new Promise((resolve, reject) => {
      function settle(reply: Reply<unknown>): void {
        if (!pending.delete(ticket)) return;
        activity.setState({ requests: pending.size });
        signal?.removeEventListener('abort', abort);
        if ('failure' in reply) reject(new EngineError(reply.failure));
        else resolve(reply.value as Answer<Name>);
      }
      function abort(): void {
        connection.cancel(ticket);
        settle({ failure: CANCELLED });
      }
      pending.set(ticket, { settle, onProgress });
      activity.setState({ requests: pending.size });
      signal?.addEventListener('abort', abort);
      connection
        .ask(ticket, name, content)
        .then(settle, (error: unknown) => settle({ failure: toFailure(error) }));
    });
  }

  /** For requests that only free memory: if the engine is gone, so is its memory. */
  tell<Name extends 'close' | 'forget' | 'release'>(name: Name, content: Content<Name>): void {
    if (this.connection) this.ask(name, content).catch(() => undefined);
  }

  private start(): Connection {
    return this.connect(
      (ticket, fraction, partial) => this.pending.get(ticket)?.onProgress?.(fraction, partial),
      () => {
        this.connection = null;
        for (const { settle } of [...this.pending.values()]) settle({ failure: WORKER_DIED });
        this.activity.setState(({ deaths }) => ({ deaths: deaths + 1 }));
      },
    );
  }
}
