import type { Work } from '../../base/work';
import sweepModule from '../wasm/built/sweep';
import { KernelMemory } from '../wasm/kernel-memory';
import { SLICE_CELLS, type Effort } from './effort';

/** The exports of warping-simd/sweep.ts. */
export interface SweepKernel {
  setGrid(rows: number, columns: number, frontier: number, band: number, open: boolean): void;
  setStartBuffers(byColumn: number, distances: number, starts: number): void;
  begin(firstRow: number, lastRow: number, firstColumn: number, lastColumn: number): void;
  advance(budget: number, ends: number, record: number, stripBytes: number): number;
  advanceWithStarts(budget: number, offset: number): number;
  lastCell(rowInStrip: number): number;
}

export type SweepMemory = KernelMemory<SweepKernel>;

export const STRIP_ROWS = 8;
/** A strip is slanted, so it overhangs the matrix on both sides. */
const MARGIN = 16;
const STEP_BUDGET = SLICE_CELLS / STRIP_ROWS / 2;

export function wholeStrips(rows: number): number {
  return Math.ceil(rows / STRIP_ROWS) * STRIP_ROWS;
}

export function withSweepKernel<T>(job: (memory: SweepMemory) => Work<T>): Work<T> {
  return KernelMemory.borrow(sweepModule, job);
}

/** Reserves room for values with a margin on each side, and returns the first value's address. */
export function reserveWithMargins(memory: SweepMemory, count: number): number {
  return memory.reserve(count + 2 * MARGIN) + 8 * MARGIN;
}

/** Calls one of the kernel's `advance` functions until its region is done. */
export function* sweepRegion(effort: Effort, advance: (budget: number) => number): Work<void> {
  let steps: number;
  do {
    steps = advance(STEP_BUDGET);
    if (effort.spend(steps * STRIP_ROWS)) yield effort.progress;
  } while (steps === STEP_BUDGET);
}
