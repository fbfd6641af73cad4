import type { Work } from '../base/work';
import { EngineError } from './failure';
import { CANCELLED } from './protocol';

const SLICE_MS = 12;
const REPORT_MS = 80;

export interface JobOptions {
  readonly signal?: AbortSignal;
  /** Called now and then with the share that is done, from 0 to 1. */
  onProgress?(fraction: number): void;
}

/** Unlike a timer, a message is neither delayed when nested nor slowed in a hidden tab. */
function nextTask(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

/** Runs one request in slices, so that requests take turns and can be cancelled. */
export class Job {
  private sliceEnd = performance.now() + SLICE_MS;
  private nextReport = performance.now() + REPORT_MS;
  private furthest = 0;

  constructor(private readonly options: JobOptions = {}) {}

  /** Lets other requests in. Throws once cancelled. */
  async pause(): Promise<void> {
    await nextTask();
    if (this.options.signal?.aborted) throw new EngineError(CANCELLED);
    this.sliceEnd = performance.now() + SLICE_MS;
  }

  /** Reports progress and pauses, when either is due. */
  async pace(fraction: number): Promise<void> {
    if (performance.now() < this.sliceEnd) return;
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
        const step = work.next();
        if (step.done) return step.value;
        if (performance.now() >= this.sliceEnd) await this.pace(step.value);
      }
    } finally {
      work.return(undefined as T);
    }
  }
}
