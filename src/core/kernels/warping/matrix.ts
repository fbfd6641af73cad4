import type { Work } from '../../base/work';
import type { Effort } from './effort';
import { STRIP_ROWS, reserveWithMargins, sweepRegion, type SweepMemory } from './sweep-kernel';

/** A rectangle of the matrix, edges included. Only its part within the band is computed. */
export interface Region {
  readonly firstRow: number;
  readonly lastRow: number;
  readonly firstColumn: number;
  readonly lastColumn: number;
}

export function heightOf({ firstRow, lastRow }: Region): number {
  return lastRow - firstRow + 1;
}

/** A part of one row of the matrix, from which a sweep can go on. */
export interface Checkpoint {
  readonly firstColumn: number;
  readonly cells: Float64Array;
}

/** The row above the matrix: a path comes in diagonally at the corner, and nowhere else. */
export const ORIGIN: Checkpoint = { firstColumn: -1, cells: Float64Array.of(0) };

/** The DTW matrix of two series, of which one row at a time is in memory. */
export class Matrix {
  readonly band: number;
  readonly whole: Region;
  private readonly rowsAddress: number;
  private readonly columnsAddress: number;
  private readonly frontierAddress: number;

  constructor(
    readonly memory: SweepMemory,
    readonly effort: Effort,
    private readonly rows: Float64Array,
    private readonly columns: Float64Array,
    band: number,
  ) {
    this.band = Math.min(band, rows.length + columns.length + 2 * STRIP_ROWS);
    this.whole = {
      firstRow: 0,
      lastRow: rows.length - 1,
      firstColumn: 0,
      lastColumn: columns.length - 1,
    };
    this.rowsAddress = reserveWithMargins(memory, rows.length);
    this.columnsAddress = reserveWithMargins(memory, columns.length);
    this.frontierAddress = reserveWithMargins(memory, columns.length);
  }

  *load(): Work<void> {
    const { memory, effort, rows, columns, rowsAddress, columnsAddress } = this;
    memory.kernel.setGrid(rowsAddress, columnsAddress, this.frontierAddress, this.band, false);
    yield* effort.copy(rows, memory.floats(rowsAddress, rows.length));
    yield* effort.copy(columns, memory.floats(columnsAddress, columns.length));
  }

  /** The most columns that one strip of a region covers. */
  stripWidth({ firstColumn, lastColumn }: Region): number {
    return Math.min(lastColumn - firstColumn + 1, 2 * this.band + STRIP_ROWS);
  }

  /** The cells of the frontier that a region's first row depends on. It is a live view. */
  frontierAbove({ firstRow, firstColumn, lastColumn }: Region): Checkpoint {
    const first = Math.max(firstColumn, firstRow - this.band) - 1;
    const last = Math.min(lastColumn, firstRow + this.band);
    const cells = this.memory.floats(this.frontierAddress + 8 * first, last - first + 1);
    return { firstColumn: first, cells };
  }

  /** Makes a checkpoint the row above a region, which must not begin to the left of it. */
  restore(checkpoint: Checkpoint, region: Region): void {
    const { firstColumn, cells } = this.frontierAbove(region);
    const skipped = firstColumn - checkpoint.firstColumn;
    const known = checkpoint.cells.subarray(skipped, skipped + cells.length);
    cells.set(known);
    cells.fill(Infinity, known.length);
  }

  /** Moves the frontier down through a region, and returns the region's last cell. */
  *sweep(region: Region, recordAddress = 0, stripBytes = 0): Work<number> {
    const { kernel } = this.memory;
    kernel.begin(region.firstRow, region.lastRow, region.firstColumn, region.lastColumn);
    yield* sweepRegion(this.effort, (budget) =>
      kernel.advance(budget, 0, recordAddress, stripBytes),
    );
    return kernel.lastCell((region.lastRow - region.firstRow) % STRIP_ROWS);
  }
}
