import type { Work } from '../../base/work';

/** Effort is counted in cells of a vectorised matrix. This many take a few milliseconds. */
export const SLICE_CELLS = 2 ** 22;
/** The effort of copying or scanning one value, in memory that may be touched for the first time. */
export const VALUE_CELLS = 16;

/** Adds up a job's effort across its parts, to tell it when to yield and how far it has come. */
export class Effort {
  private spent = 0;
  private sinceYield = 0;

  constructor(private readonly expectedCells: number) {}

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

  /** Visits [0, count) in ranges that each fit in a slice. */
  *inRanges(
    count: number,
    cellsEach: number,
    visit: (from: number, to: number) => void,
  ): Work<void> {
    const size = Math.ceil(SLICE_CELLS / cellsEach);
    for (let from = 0; from < count; from += size) {
      const to = Math.min(count, from + size);
      visit(from, to);
      if (this.spend((to - from) * cellsEach)) yield this.progress;
    }
  }

  copy(source: Float64Array, destination: Float64Array, offset = 0): Work<void> {
    return this.inRanges(source.length, VALUE_CELLS, (from, to) => {
      destination.set(source.subarray(from, to), offset + from);
    });
  }

  fill(destination: Float64Array, value: number, start: number, count: number): Work<void> {
    return this.inRanges(count, VALUE_CELLS, (from, to) => {
      destination.fill(value, start + from, start + to);
    });
  }
}
