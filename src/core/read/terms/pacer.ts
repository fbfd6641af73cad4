import type { Work } from '../../base/work';

/** The share of the progress bar for reading the rows; the rest is for sorting and finishing. */
const ROWS_SHARE = 0.95;

/** Hands control back to the caller between slices of work. Progress never goes back. */
export class Pacer {
  private fraction = 0;

  constructor(private readonly pace?: (fraction: number) => Promise<void>) {}

  readonly pause = async (): Promise<void> => this.pace?.(this.fraction);

  readTo(fractionOfFile: number): Promise<void> {
    this.fraction = Math.max(this.fraction, ROWS_SHARE * Math.min(1, fractionOfFile));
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
