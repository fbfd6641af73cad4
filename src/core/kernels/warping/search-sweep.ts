import type { Work } from '../../base/work';
import { VALUE_CELLS, type Effort } from './effort';
import {
  reserveWithMargins,
  sweepRegion,
  wholeStrips,
  type SweepKernel,
  type SweepMemory,
} from './sweep-kernel';

/** The most target points that are in the kernel's memory at a time. */
const MAX_BATCH = 2 ** 14;
const BATCH_OVERHEAD_CELLS = 1000;
const NO_BAND = 2 ** 29;

/**
 * Moves along a target in batches, with a row of the matrix for each of its points. All that it
 * carries from one batch to the next is the latest row, so batches never change a result.
 */
export class SearchSweep {
  /** The target point at which the latest batch begins. */
  batchStart = 0;
  /** The first target point that has not been swept. A batch may run a little past its request. */
  position = 0;
  /** For each point of the latest batch, the distance of the best stretch that ends there. */
  readonly distances: Float64Array;
  /** And where it starts, if the batch was swept with starts. */
  readonly starts: Float64Array;
  /** The latest row of the matrix. */
  readonly frontier: Float64Array;
  private readonly points: Float64Array;
  private readonly columns: Float64Array;
  private readonly kernel: SweepKernel;

  private constructor(
    memory: SweepMemory,
    private readonly effort: Effort,
    private readonly target: Float64Array,
    readonly patternLength: number,
  ) {
    const capacity = wholeStrips(Math.min(MAX_BATCH, target.length));
    const [points, distances, starts] = [0, 1, 2].map(() => memory.reserve(capacity));
    const [columns, frontier, frontierStarts] = [0, 1, 2].map(() =>
      reserveWithMargins(memory, patternLength),
    );
    this.kernel = memory.kernel;
    this.kernel.setGrid(points, columns, frontier, NO_BAND, true);
    this.kernel.setStartBuffers(frontierStarts, distances, starts);
    this.points = memory.floats(points, capacity);
    this.distances = memory.floats(distances, capacity);
    this.starts = memory.floats(starts, capacity);
    this.columns = memory.floats(columns, patternLength);
    this.frontier = memory.floats(frontier, patternLength);
  }

  static *open(
    memory: SweepMemory,
    effort: Effort,
    target: Float64Array,
    pattern: Float64Array,
  ): Work<SearchSweep> {
    const sweep = new SearchSweep(memory, effort, target, pattern.length);
    yield* effort.copy(pattern, sweep.columns);
    return sweep;
  }

  /** Forgets all that lies before a point, so that no stretch starts earlier. */
  restartAt(point: number): Work<void> {
    this.batchStart = this.position = point;
    return this.effort.fill(this.frontier, Infinity, 0, this.patternLength);
  }

  /** Sweeps one batch towards `end`, and writes its distances before `end` into `output`. */
  *sweepInto(output: Float64Array, end: number, batchSize = MAX_BATCH): Work<void> {
    const { kernel, distances, effort } = this;
    if (this.beginBatch(Math.min(batchSize, end - this.position))) yield effort.progress;
    yield* sweepRegion(effort, (budget) => kernel.advance(budget, distances.byteOffset, 0, 0));
    const count = Math.min(this.position, end) - this.batchStart;
    output.set(distances.subarray(0, count), this.batchStart);
  }

  /** Sweeps with starts until the latest batch holds a point. */
  *sweepWithStartsTo(point: number): Work<void> {
    const { kernel, effort } = this;
    while (this.position <= point) {
      if (this.beginBatch(point + 1 - this.position)) yield effort.progress;
      yield* sweepRegion(effort, (budget) => kernel.advanceWithStarts(budget, this.batchStart));
    }
  }

  /** Returns whether it is time to yield. */
  private beginBatch(wanted: number): boolean {
    const count = wholeStrips(Math.min(wanted, MAX_BATCH));
    this.batchStart = this.position;
    this.position += count;
    this.points.set(this.target.subarray(this.batchStart, this.position));
    this.kernel.begin(0, count - 1, 0, this.patternLength - 1);
    return this.effort.spend(BATCH_OVERHEAD_CELLS + count * VALUE_CELLS);
  }
}
