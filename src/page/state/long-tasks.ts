import type { Progress } from './state';

/** Quicker tasks show no progress bar, which would only flicker. */
const QUIET_MS = 200;

export type LongTask<T> = (options: {
  readonly signal: AbortSignal;
  onProgress(fraction: number): void;
}) => Promise<T>;

/** Tasks that the user can watch and cancel. */
export class LongTasks {
  private readonly running = new Map<AbortController, Progress & { readonly isShown: boolean }>();

  constructor(private readonly show: (progress: Progress | null) => void) {}

  async run<T>(
    label: string,
    task: LongTask<T>,
    controller: AbortController = new AbortController(),
  ): Promise<T> {
    const update = (change: { fraction: number } | { isShown: true }): void => {
      const before = this.running.get(controller);
      if (before) this.running.set(controller, { ...before, ...change });
      this.showOldest();
    };
    this.running.set(controller, { label, fraction: 0, isShown: false });
    const timer = setTimeout(() => update({ isShown: true }), QUIET_MS);
    try {
      const onProgress = (fraction: number): void => update({ fraction });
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
