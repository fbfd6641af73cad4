import { inSlices, type Slicing } from '../../base/in-slices';
import { keepLayout } from '../../base/keep-layout';
import type { Work } from '../../base/work';

/** Effort is counted in cells of a vectorised matrix. This many take a few milliseconds. */
export const SLICE_CELLS = 2 ** 22;
/** The effort of copying or scanning one value, in memory that may be touched for the first time. */
export const VALUE_CELLS = 16;

/** Adds up a job's effort across its parts, to tell it when to yield and how far it has come. */
export class Effort {
  private spent = 0;
  private sinceYield = 0;

  constructor(private readonly expectedCells: number) {
    keepLayout(this);
  }

  /** Proportional at first. A job that outlasts its estimate keeps creeping towards 1. */
  get progress(): number {
    const share = this.spent / Math.max(this.expectedCells, 1);
    return share <= 0.9 ? share : 1 - 0.09 / share;
  }

  /** Counts effort, and says whether it is time to yield. */
  spend(cells: number): boolean {
    this.spent += cells;
    this.sinceYield += cells;
    if (this.sinceYield < SLICE_CELLS) return false;
    this.sinceYield = 0;
    return true;
  }

  /** Slices for a loop that spends this much on each item. */
  each(cells: number): Slicing {
    return {
      size: Math.ceil(SLICE_CELLS / cells),
      done: (count) => (this.spend(count * cells) ? this.progress : undefined),
    };
  }

  copy(source: Float64Array, destination: Float64Array): Work<void> {
    const copyPart = (from: number, to: number): void => {
      destination.set(source.subarray(from, to), from);
    };
    return inSlices(source.length, copyPart, this.each(VALUE_CELLS));
  }

  fill(destination: Float64Array, value: number, start: number, count: number): Work<void> {
    const fillPart = (from: number, to: number): void => {
      destination.fill(value, start + from, start + to);
    };
    return inSlices(count, fillPart, this.each(VALUE_CELLS));
  }
}
