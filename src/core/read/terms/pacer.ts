import type { Threads, Work } from '../../base/work';

/** The share of the progress bar for reading the rows; the rest is for sorting and finishing. */
const ROWS_SHARE = 0.95;

/** Hands control back to the caller between slices of work. Progress never goes back. */
export class Pacer {
  private fraction = 0;
  private stage = { from: 0, to: 1 };

  constructor(
    private readonly pace?: (fraction: number) => Promise<void>,
    readonly threads: () => Threads | undefined = () => undefined,
  ) {}

  readonly pause = async (): Promise<void> => this.pace?.(this.fraction);

  /** What is read next takes this share of the progress that is left. */
  startStage(share: number): void {
    this.stage = { from: this.fraction, to: this.fraction + share * (1 - this.fraction) };
  }

  readTo(fractionOfStage: number): Promise<void> {
    const { from, to } = this.stage;
    const reached = from + (to - from) * ROWS_SHARE * Math.min(1, fractionOfStage);
    this.fraction = Math.max(this.fraction, reached);
    return this.pause();
  }

  async run<T>(work: Work<T>): Promise<T> {
    for (;;) {
      const step = work.next();
      if (step.done) return step.value;
      await this.pause();
    }
  }
}
