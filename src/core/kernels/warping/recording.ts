import type { Work } from '../../base/work';
import { heightOf, type Matrix, type Region } from './matrix';
import { STRIP_ROWS } from './sweep-kernel';

// The layout that warping-simd/sweep/distance-strip.ts writes: a step holds its rows from the last to the
// first, and then the row above the strip. Two steps come before a strip's first.
const STEP_FLOATS = 10;
const LEAD_IN_STEPS = 2;
const TO_LEFT = -STEP_FLOATS;
const TO_UP = 1 - STEP_FLOATS;
const TO_DIAGONAL = 1 - 2 * STEP_FLOATS;

/** About what a core's cache holds. */
const CACHED_FLOATS = 2 ** 17;

/** A path that is filled from its last pair to its first. */
export interface Trail {
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  /** The index of the earliest pair so far. */
  head: number;
}

/** Every cell of a small region of a matrix, so that a path can be read off it. */
export class Recording {
  private readonly capacity: number;
  private readonly address: number;

  constructor(private readonly matrix: Matrix) {
    const { whole } = matrix;
    const wanted = Math.min(this.regionFloats(whole), CACHED_FLOATS);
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
  walkBack(region: Region, trail: Trail): number {
    const cells = this.matrix.memory.floats(this.address, this.capacity);
    const stripFloats = this.stripFloats(region);
    const { rows, columns } = trail;
    let { head } = trail;
    let row = region.lastRow;
    let column = region.lastColumn;
    for (let strip = 0; row >= region.firstRow; strip += stripFloats) {
      const rowInStrip = (row - region.firstRow) % STRIP_ROWS;
      const top = row - rowInStrip;
      const low = Math.max(region.firstColumn, top - this.matrix.band);
      const step = LEAD_IN_STEPS + column - low + rowInStrip;
      let at = strip + step * STEP_FLOATS + STRIP_ROWS - 1 - rowInStrip;
      while (row >= top) {
        head--;
        rows[head] = row;
        columns[head] = column;
        const diagonal = cells[at + TO_DIAGONAL];
        const up = cells[at + TO_UP];
        const left = cells[at + TO_LEFT];
        if (diagonal <= up && diagonal <= left) {
          at += TO_DIAGONAL;
          row--;
          column--;
        } else if (up <= left) {
          at += TO_UP;
          row--;
        } else {
          at += TO_LEFT;
          column--;
        }
      }
    }
    trail.head = head;
    return column;
  }

  private stripFloats(region: Region): number {
    return (LEAD_IN_STEPS + this.matrix.stripWidth(region) + STRIP_ROWS - 1) * STEP_FLOATS;
  }

  private regionFloats(region: Region): number {
    const strips = Math.ceil(heightOf(region) / STRIP_ROWS);
    return strips * this.stripFloats(region);
  }
}
