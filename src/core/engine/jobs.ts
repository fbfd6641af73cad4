import type { Threads, Work } from '../base/work';
import { EngineError } from './failure';
import { CANCELLED } from './protocol';

const SLICE_MS = 12;
/** Threads that share work hear from each other only in their pauses. */
const SHARED_SLICE_MS = 1;
/** A shorter job would be over before a thread had started. */
const ALONE_MS = 40;
/** Or before a thread that is already there had answered. */
const ALONE_BESIDE_THREADS_MS = 5;
const REPORT_MS = 80;

export interface JobOptions {
  readonly signal?: AbortSignal;
  readonly threads?: Threads;
  /** Whether it is a task for another thread. */
  readonly isTask?: boolean;
  /** Called now and then with the share that is done, from 0 to 1. */
  onProgress?(fraction: number): void;
}

type Scheduler = (then: () => void) => unknown;

/** Unlike a timer, a message is neither delayed when nested nor slowed in a hidden tab. */
function openChannel(): Scheduler {
  const { port1, port2 } = new MessageChannel();
  const waiting: (() => void)[] = [];
  port1.onmessage = () => waiting.shift()?.();
  return (then) => {
    waiting.push(then);
    port2.postMessage(null);
  };
}

/** Runs one request in slices, so that requests take turns and can be cancelled. */
export class Job {
  private static channel?: Scheduler;
  private readonly start = performance.now();
  private sliceStart = this.start;
  private nextReport = performance.now() + REPORT_MS;
  private furthest = 0;

  constructor(private readonly options: JobOptions = {}) {}

  get threads(): Threads | undefined {
    const { threads } = this.options;
    const alone = threads?.hasStarted ? ALONE_BESIDE_THREADS_MS : ALONE_MS;
    return performance.now() - this.start >= alone ? threads : undefined;
  }

  private get isPauseDue(): boolean {
    const { isTask, threads } = this.options;
    const slice = isTask || threads?.isBusy ? SHARED_SLICE_MS : SLICE_MS;
    return performance.now() - this.sliceStart >= slice;
  }

  /** Lets other requests in. Throws once cancelled. */
  async pause(): Promise<void> {
    // An open channel would keep Node alive.
    const { setImmediate } = globalThis as { setImmediate?: Scheduler };
    const soon = setImmediate ?? (Job.channel ??= openChannel());
    await new Promise<void>((resolve) => soon(resolve));
    if (this.options.signal?.aborted) throw new EngineError(CANCELLED);
    this.sliceStart = performance.now();
  }

  /** Reports progress and pauses, when either is due. */
  async pace(fraction: number): Promise<void> {
    if (!this.isPauseDue) return;
    this.furthest = Math.max(this.furthest, fraction);
    if (performance.now() >= this.nextReport) {
      this.options.onProgress?.(this.furthest);
      this.nextReport = performance.now() + REPORT_MS;
    }
    await this.pause();
  }

  async run<T>(work: Work<T>): Promise<T> {
    try {
      for (;;) {
        const step = work.next(this.threads);
        if (step.done) return step.value;
        if (this.isPauseDue) await this.pace(step.value);
      }
    } finally {
      work.return(undefined as T);
    }
  }
}
