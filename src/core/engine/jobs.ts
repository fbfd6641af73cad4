import type { Work } from '../base/work';
import { EngineError, toFailure } from './failure';
import { CANCELLED, type ProgressListener, type Reply } from './protocol';

const SLICE_MS = 12;
const REPORT_MS = 80;

export interface Job {
  /** Reports progress and lets other requests in, when either is due. Throws once cancelled. */
  pace(fraction: number): Promise<void>;
  run<T>(work: Work<T>): Promise<T>;
  /** Sends the result so far along with each report. */
  publish(soFar: () => unknown): void;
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

/** Runs requests in slices, so that they take turns and can be cancelled. */
export class Jobs {
  listener: ProgressListener = () => undefined;
  private readonly live = new Set<number>();

  cancel(ticket: number): void {
    this.live.delete(ticket);
  }

  async start<T>(ticket: number, task: (job: Job) => T | Promise<T>): Promise<Reply<T>> {
    this.live.add(ticket);
    try {
      // A request that was superseded while it waited has its cancellation right behind it.
      await this.pause(ticket);
      return { value: await task(this.createJob(ticket)) };
    } catch (error) {
      return { failure: toFailure(error) };
    } finally {
      this.live.delete(ticket);
    }
  }

  private async pause(ticket: number): Promise<void> {
    await nextTask();
    if (!this.live.has(ticket)) throw new EngineError(CANCELLED);
  }

  private createJob(ticket: number): Job {
    let sliceEnd = performance.now() + SLICE_MS;
    let nextReport = performance.now() + REPORT_MS;
    let furthest = 0;
    let soFar: (() => unknown) | undefined;

    const pace = async (fraction: number): Promise<void> => {
      if (performance.now() < sliceEnd) return;
      furthest = Math.max(furthest, fraction);
      if (performance.now() >= nextReport) {
        this.listener(ticket, furthest, soFar?.());
        nextReport = performance.now() + REPORT_MS;
      }
      await this.pause(ticket);
      sliceEnd = performance.now() + SLICE_MS;
    };

    async function run<T>(work: Work<T>): Promise<T> {
      try {
        for (;;) {
          const step = work.next();
          if (step.done) return step.value;
          if (performance.now() >= sliceEnd) await pace(step.value);
        }
      } finally {
        work.return(undefined as T);
      }
    }

    return { pace, run, publish: (read) => (soFar = read) };
  }
}
