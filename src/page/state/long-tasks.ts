import type { Progress } from './state';

/** Quicker tasks show no progress bar, which would only flicker. */
const QUIET_MS = 200;
/** Before this, the pace is mostly that of loading code and warming up. */
const PACE_KNOWN_MS = 1_500;

export type LongTask<T> = (options: {
  readonly signal: AbortSignal;
  /** Gives the seconds that are left, if it can tell. */
  onProgress(fraction: number): number | undefined;
}) => Promise<T>;

type Running = Progress & { readonly isShown: boolean };

/** Goes by the later half of the time so far, since the first steps are often slow. */
function timeLeftEstimator(): (fraction: number) => number | undefined {
  const start = performance.now();
  const marks = [{ elapsed: 0, fraction: 0 }];
  return (fraction) => {
    const elapsed = performance.now() - start;
    marks.push({ elapsed, fraction });
    const since = marks.findLast((mark) => mark.elapsed <= elapsed / 2) ?? marks[0];
    if (elapsed < PACE_KNOWN_MS || fraction <= since.fraction) return undefined;
    const seconds = (elapsed - since.elapsed) / 1_000;
    return (seconds * (1 - fraction)) / (fraction - since.fraction);
  };
}

/** Tasks that the user can watch and cancel. */
export class LongTasks {
  private readonly running = new Map<AbortController, Running>();

  constructor(private readonly show: (progress: Progress | null) => void) {}

  async run<T>(
    label: string,
    task: LongTask<T>,
    controller: AbortController = new AbortController(),
  ): Promise<T> {
    const update = (change: Partial<Running>): void => {
      const before = this.running.get(controller);
      if (before) this.running.set(controller, { ...before, ...change });
      this.showOldest();
    };
    this.running.set(controller, { label, fraction: 0, isShown: false });
    const timer = setTimeout(() => update({ isShown: true }), QUIET_MS);
    const estimate = timeLeftEstimator();
    function onProgress(fraction: number): number | undefined {
      const secondsLeft = estimate(fraction);
      update({ fraction, secondsLeft });
      return secondsLeft;
    }
    try {
      return await task({ signal: controller.signal, onProgress });
    } finally {
      clearTimeout(timer);
      this.running.delete(controller);
      this.showOldest();
    }
  }

  cancel(): void {
    for (const controller of this.running.keys()) controller.abort();
  }

  private showOldest(): void {
    this.show([...this.running.values()].find(({ isShown }) => isShown) ?? null);
  }
}
