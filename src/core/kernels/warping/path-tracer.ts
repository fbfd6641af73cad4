import { inSlices } from '../../base/in-slices';
import type { Work } from '../../base/work';
import { ORIGIN, heightOf, type Checkpoint, type Matrix, type Region } from './matrix';
import { VALUE_CELLS } from './effort';
import { Recording, type Trail } from './recording';
import { wholeStrips } from './sweep-kernel';

/** Smaller blocks would cost more to manage than they save. */
const MIN_BLOCK_ROWS = 64;
const MIN_BLOCK_CELLS = 2 ** 14;
/** Checkpoints may always take this much; for long series, twice the room of the series. */
const MIN_CHECKPOINT_FLOATS = 2 ** 21;
/** The columns that are tried first for a block, as a multiple of its rows. */
const FIRST_REACH = 1.5;
const BLOCK_OVERHEAD_CELLS = 4000;

/** Consecutive rows of a region, and the row above them. */
interface Block {
  readonly region: Region;
  readonly above: Checkpoint;
  readonly depth: number;
}

/** A region that has been swept: either recorded whole, or cut into blocks at checkpoints. */
interface Survey {
  readonly region: Region;
  readonly lastCell: number;
  readonly blocks?: readonly Block[];
}

/**
 * Finds a best path in linear memory. One sweep leaves checkpoints; then the blocks between them
 * are swept again from the last to the first, each only near where the path leaves it.
 */
export class PathTracer {
  readonly trail: Trail;
  private readonly recording: Recording;
  private readonly checkpointFloats: number;
  /** Room for the checkpoints of each depth of the recursion. Reused, so that no garbage piles up. */
  private readonly stores: Float64Array[] = [];

  constructor(private readonly matrix: Matrix) {
    const longest = matrix.whole.lastRow + matrix.whole.lastColumn + 1;
    this.trail = { rows: new Int32Array(longest), columns: new Int32Array(longest), head: longest };
    this.recording = new Recording(matrix);
    this.checkpointFloats = Math.max(MIN_CHECKPOINT_FLOATS, 2 * longest);
  }

  /** Fills the trail, and returns the distance. */
  *trace(): Work<number> {
    const survey = yield* this.survey({ region: this.matrix.whole, above: ORIGIN, depth: 0 });
    if (survey.lastCell < Infinity) yield* this.walkBack(survey);
    else yield* this.walkStraight();
    return survey.lastCell;
  }

  private *survey({ region, above, depth }: Block): Work<Survey> {
    const { matrix, recording } = this;
    matrix.restore(above, region);
    if (recording.fits(region)) return { region, lastCell: yield* recording.record(region) };

    const blocks: Block[] = [];
    const blockRows = this.blockRows(region);
    const stride = matrix.stripWidth(region) + 1;
    const store = this.storeAt(depth, stride * Math.ceil(heightOf(region) / blockRows));
    let lastCell = Infinity;
    for (let firstRow = region.firstRow; firstRow <= region.lastRow; firstRow += blockRows) {
      const lastRow = Math.min(region.lastRow, firstRow + blockRows - 1);
      const part = { ...region, firstRow, lastRow };
      const { firstColumn, cells } = matrix.frontierAbove(part);
      const copy = store.subarray(blocks.length * stride, blocks.length * stride + cells.length);
      copy.set(cells);
      blocks.push({ region: part, above: { firstColumn, cells: copy }, depth: depth + 1 });
      if (matrix.effort.spend(BLOCK_OVERHEAD_CELLS + cells.length * VALUE_CELLS)) {
        yield matrix.effort.progress;
      }
      lastCell = yield* matrix.sweep(part);
    }
    return { region, lastCell, blocks };
  }

  private storeAt(depth: number, floats: number): Float64Array {
    if ((this.stores[depth]?.length ?? 0) < floats) this.stores[depth] = new Float64Array(floats);
    return this.stores[depth];
  }

  private blockRows(region: Region): number {
    const height = heightOf(region);
    const width = this.matrix.stripWidth(region);
    const affordable = (height * width) / this.checkpointFloats;
    const worthwhile = Math.max(MIN_BLOCK_ROWS, MIN_BLOCK_CELLS / width);
    return wholeStrips(Math.min(height / 2, Math.max(affordable, worthwhile)));
  }

  /** Follows the path back from a region's last cell, and returns its column in the row above. */
  private *walkBack({ region, lastCell, blocks }: Survey): Work<number> {
    const { effort } = this.matrix;
    if (!blocks) {
      if (effort.spend(BLOCK_OVERHEAD_CELLS)) yield effort.progress;
      return yield* this.recording.walkBack(region, this.trail);
    }
    let column = region.lastColumn;
    let cell = lastCell;
    for (const block of blocks.toReversed()) {
      column = yield* this.walkBack(yield* this.surveyNear(block, column, cell));
      cell = block.above.cells[column - block.above.firstColumn];
    }
    return column;
  }

  /**
   * Surveys ever more columns before the one where the path leaves a block. Leaving columns out
   * can only raise the cell there, so once it has its known value, they hold a best path.
   */
  private *surveyNear(block: Block, lastColumn: number, known: number): Work<Survey> {
    const { region } = block;
    for (let reach = Math.ceil(FIRST_REACH * heightOf(region)); ; reach *= 3) {
      const firstColumn = Math.max(region.firstColumn, lastColumn - reach);
      const survey = yield* this.survey({
        ...block,
        region: { ...region, firstColumn, lastColumn },
      });
      if (survey.lastCell === known || firstColumn === region.firstColumn) return survey;
    }
  }

  /** Where the distance overflows, all paths are equally bad: take the nearest to the diagonal. */
  private *walkStraight(): Work<void> {
    const { trail } = this;
    const { lastRow, lastColumn } = this.matrix.whole;
    const length = Math.max(lastRow, lastColumn) + 1;
    trail.head -= length;
    const writePairs = (from: number, to: number): void => {
      for (let pair = from; pair < to; pair++) {
        trail.rows[trail.head + pair] = Math.min(pair, lastRow);
        trail.columns[trail.head + pair] = Math.min(pair, lastColumn);
      }
    };
    yield* inSlices(length, writePairs, this.matrix.effort.each(VALUE_CELLS));
  }
}
