import { createStore } from 'zustand';
import { toFailure } from '../../core/engine/failure';
import type { Result } from '../../core/engine/protocol';
import { readQuery, type Draft } from '../../core/functions/draft';
import { toShownPlan, type ShownPlan, type ShownResult } from '../views/parts/shown';
import { EngineClient, type Connect } from '../worker/client';
import { LongTasks, type LongTask } from './long-tasks';
import { FIRST_STATE, type Message, type ShownMessage, type State } from './state';

/** The controls never start more work than this. */
const MOST_UNASKED_SECONDS = 20;
/** A query gets this long to show that it is shorter. */
const TRIAL_MS = 4_000;

/**
 * Owns the page's state, and keeps the result in step with the query and the files. What the user
 * can do is in the files beside this one, as functions of a workbench.
 */
export class Workbench {
  readonly store = createStore<State>(() => FIRST_STATE);
  readonly set = this.store.setState;
  readonly longTasks = new LongTasks((progress) => this.set({ progress }));
  readonly engine: EngineClient;
  /** As it was when the running file task was asked for. */
  atRequest = FIRST_STATE;
  private fileQueue = Promise.resolve();
  private computing = new AbortController();
  private lastId = 0;

  constructor(connect: Connect) {
    this.engine = new EngineClient(connect);
  }

  get state(): State {
    return this.store.getState();
  }

  /** Whether a query was typed since the running file task was asked for. It must then be kept. */
  get wasTypedMeanwhile(): boolean {
    return this.state.entries !== this.atRequest.entries;
  }

  /** For a reading of a file, or a result. */
  newId(): number {
    return ++this.lastId;
  }

  until(holds: (state: State) => boolean): Promise<void> {
    return new Promise((resolve) => {
      if (holds(this.state)) return resolve();
      const stop = this.store.subscribe((state) => {
        if (!holds(state)) return;
        stop();
        resolve();
      });
    });
  }

  /** Replaces the messages on a topic; with none, only takes them away. */
  say(topic: string, ...said: readonly Message[]): void {
    const others = this.state.messages.filter((message) => message.topic !== topic);
    this.set({ messages: [...others, ...said.map((message) => ({ ...message, topic }))] });
  }

  report(topic: string, error: unknown): void {
    this.say(topic, { kind: 'error', text: toFailure(error).message });
  }

  dismiss(isDismissed: (message: ShownMessage) => boolean): void {
    this.set({ messages: this.state.messages.filter((message) => !isDismissed(message)) });
  }

  /** A query on the open tables, or null if it does not fit them. */
  bind(query: string = this.state.query): Draft | null {
    try {
      return readQuery(this.state.catalog, query);
    } catch {
      return null;
    }
  }

  /** Changes to the open files run one at a time, and the query runs again after the last. */
  changeFiles(task: () => Promise<unknown>): Promise<void> {
    const { state } = this;
    this.dropComputation();
    this.fileQueue = this.fileQueue.then(async () => {
      this.atRequest = state;
      await task().catch((error: unknown) => this.report('files', error));
      this.set({ fileTasks: this.state.fileTasks - 1, status: 'computing' });
      this.compute();
    });
    this.set({ fileTasks: state.fileTasks + 1 });
    return this.fileQueue;
  }

  /** While files are being read, it waits for them. */
  compute({ isUnasked = false }: { isUnasked?: boolean } = {}): void {
    this.dropComputation();
    const { catalog, query, fileTasks, isHalted } = this.state;
    if (query === '' && fileTasks === 0) {
      this.showResult(null, { status: 'idle', failure: null, draft: null, plan: null });
      return;
    }
    this.set({ status: 'computing', failure: null });
    if (fileTasks > 0) return;
    try {
      const draft = readQuery(catalog, query);
      const plan = toShownPlan(draft);
      this.set({ draft, plan, status: isHalted ? 'cancelled' : 'computing' });
      if (!isHalted) void this.run(plan, isUnasked);
    } catch (error) {
      this.set({ status: 'failed', failure: toFailure(error) });
    }
  }

  /** Frees the result that was shown before. */
  showResult(result: ShownResult | null, change: Partial<State>): void {
    const before = this.state.result;
    if (before && before.id !== result?.id) this.engine.tell('forget', { id: before.id });
    this.set({ ...change, result });
  }

  private async run(plan: ShownPlan, isUnasked: boolean): Promise<void> {
    const id = this.newId();
    const controller = this.computing;
    const show = (answer: Result, isPartial: boolean): void =>
      this.showResult(
        { ...answer, plan, isPartial },
        { status: isPartial ? 'computing' : 'current' },
      );
    const ask: LongTask<Result> = ({ signal, onProgress }) => {
      const trialEnd = performance.now() + TRIAL_MS;
      let mayBeStopped = isUnasked;
      const showSoFar = (fraction: number, soFar?: Result): void => {
        const secondsLeft = onProgress(fraction);
        if (soFar) show(soFar, true);
        if (secondsLeft === undefined || !mayBeStopped) return;
        // A query that has once seemed short is left to finish.
        mayBeStopped = secondsLeft > MOST_UNASKED_SECONDS;
        if (!mayBeStopped || performance.now() < trialEnd) return;
        this.set({ wouldTakeSeconds: secondsLeft });
        controller.abort();
      };
      return this.engine.ask('run', { id, plan }, { signal, onProgress: showSoFar });
    };
    try {
      const answer = await this.longTasks.run('Computing', ask, controller);
      controller.signal.throwIfAborted();
      show(answer, false);
    } catch (error) {
      const failure = toFailure(error);
      if (this.state.result?.id !== id) this.engine.tell('forget', { id });
      // A newer query, a change of the files or the worker's recovery has taken over.
      if (controller !== this.computing || failure.kind === 'worker') return;
      if (failure.kind === 'memory') this.engine.tell('release', undefined);
      this.set(controller.signal.aborted ? { status: 'cancelled' } : { status: 'failed', failure });
    }
  }

  private dropComputation(): void {
    this.computing.abort();
    this.computing = new AbortController();
    this.set({ wouldTakeSeconds: null });
  }
}
