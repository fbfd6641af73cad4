import type { Work } from '../../base/work';
import { VALUE_CELLS } from './effort';
import { heightOf, type Matrix, type Region } from './matrix';
import { STRIP_ROWS } from './sweep-kernel';

// The layout that warping-simd/sweep/distance-strip.ts writes: 16 bits for each step of a strip.
const STEPS_IN_FLOAT = 4;
/** By row in the strip, the bit that says "by the diagonal". */
const DIAGONAL_BITS = Uint16Array.of(11, 10, 9, 8, 3, 2, 1, 0).map((place) => 1 << place);
/** So many bits further on, the one that says "from above, sooner than from the left". */
const UP_SHIFT = 4;

/** Larger regions are quicker swept plainly, and then again near the path. */
const BLOCK_FLOATS = 2 ** 13;
/** But in a band this narrow, all is near the path. It is recorded whole, if that takes no more. */
const NARROW_COLUMNS = 128;
const MOST_FLOATS = 2 ** 22;
const SLICE_ROWS = 2 ** 16;

/** A path that is filled from its last pair to its first. */
export interface Trail {
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  /** The index of the earliest pair so far. */
  head: number;
}

/** The way into each cell of a region of a matrix, so that a path can be read off it. */
export class Recording {
  private readonly capacity: number;
  private readonly address: number;

  constructor(private readonly matrix: Matrix) {
    const { whole } = matrix;
    const floats = this.regionFloats(whole);
    const isNarrow = matrix.stripWidth(whole) <= NARROW_COLUMNS && floats <= MOST_FLOATS;
    const wanted = isNarrow ? floats : Math.min(floats, BLOCK_FLOATS);
    this.capacity = Math.max(wanted, this.stripFloats(whole));
    this.address = matrix.memory.reserve(this.capacity);
  }

  /** A region of one strip always fits. */
  fits(region: Region): boolean {
    return this.regionFloats(region) <= this.capacity;
  }

  /** Sweeps a region that fits, and returns its last cell. */
  record(region: Region): Work<number> {
    return this.matrix.sweep(region, this.address, 8 * this.stripFloats(region));
  }

  /** Follows the path back from the region's last cell, and returns its column in the row above. */
  *walkBack(region: Region, trail: Trail): Work<number> {
    const { effort } = this.matrix;
    const slices = Math.ceil(heightOf(region) / SLICE_ROWS);
    let [row, column] = [region.lastRow, region.lastColumn];
    for (let slice = slices - 1; slice >= 0; slice--) {
      const [top, headBefore] = [region.firstRow + slice * SLICE_ROWS, trail.head];
      column = this.walkRows(region, top, row, column, trail);
      row = top - 1;
      if (effort.spend((headBefore - trail.head) * VALUE_CELLS)) yield effort.progress;
    }
    return column;
  }

  private walkRows(region: Region, top: number, row: number, column: number, trail: Trail): number {
    const { buffer } = this.matrix.memory.floats(this.address, this.capacity);
    const turns = new Uint16Array(buffer, this.address, STEPS_IN_FLOAT * this.capacity);
    const stripSteps = STEPS_IN_FLOAT * this.stripFloats(region);
    const { rows, columns } = trail;
    let { head } = trail;
    while (row >= top) {
      const first = row - ((row - region.firstRow) % STRIP_ROWS);
      const low = Math.max(region.firstColumn, first - this.matrix.band);
      const origin = Math.floor((region.lastRow - first) / STRIP_ROWS) * stripSteps - low - first;
      while (row >= first) {
        head--;
        rows[head] = row;
        columns[head] = column;
        const turn = turns[origin + column + row];
        const bit = DIAGONAL_BITS[row - first];
        if (turn & bit || !(turn & (bit << UP_SHIFT))) column--;
        if (turn & (bit | (bit << UP_SHIFT))) row--;
      }
    }
    trail.head = head;
    return column;
  }

  private stripFloats(region: Region): number {
    return Math.ceil((this.matrix.stripWidth(region) + STRIP_ROWS - 1) / STEPS_IN_FLOAT);
  }

  private regionFloats(region: Region): number {
    const strips = Math.ceil(heightOf(region) / STRIP_ROWS);
    return strips * this.stripFloats(region);
  }
}
