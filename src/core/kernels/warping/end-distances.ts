import { shareCounted, type Piece, type Task } from '../../base/share';
import { portion, type Work } from '../../base/work';
import { Effort, SLICE_CELLS, VALUE_CELLS } from './effort';
import type { Span } from './match';
import { SearchSweep } from './search-sweep';
import { STRIP_ROWS, wholeStrips, withSweepKernel } from './sweep-kernel';

/** A stretch that does not know the row before it sweeps this many pattern lengths to find it. */
const RUN_UP = 2;
/** Stretches are this many times as long as their run-up. */
const STRETCH_RUN_UPS = 12;
const FEWEST_STRETCH_CELLS = 4 * SLICE_CELLS;

interface Search {
  readonly pattern: Float64Array;
  readonly batchSize: number;
}

interface Stretch extends Search {
  /** The run-up, and then the stretch's own points. */
  readonly values: Float64Array;
  /** Whole strips. */
  readonly runUp: number;
  /** The row of the matrix before the values, unless no path comes from there. */
  readonly row?: Float64Array;
}

interface Swept {
  readonly distances: Float64Array;
  readonly rowBefore: Float64Array;
  readonly lastRow: Float64Array;
}

export const sweepTask: Task<Stretch, Swept> = {
  name: 'sweepStretch',
  run: ({ values, pattern, batchSize, runUp, row }) =>
    withSweepKernel(function* (memory) {
      const effort = new Effort(values.length * (pattern.length + STRIP_ROWS + VALUE_CELLS));
      const distances = new Float64Array(values.length);
      const sweep = yield* SearchSweep.open(memory, effort, values, pattern);
      yield* sweep.restartAt(0);
      if (row) sweep.frontier.set(row);
      while (sweep.position < runUp) yield* sweep.sweepInto(distances, runUp, batchSize);
      const rowBefore = sweep.frontier.slice();
      while (sweep.position < values.length)
        yield* sweep.sweepInto(distances, values.length, batchSize);
      return { distances: distances.subarray(runUp), rowBefore, lastRow: sweep.frontier.slice() };
    }),
};

/**
 * Sweeps a target in stretches. This thread takes them from the front, where it knows the true row,
 * and other threads from the back. Paths soon forget where a sweep began, so their run-ups mostly
 * arrive at the true row. A stretch whose run-up has not is swept again.
 */
function sweepAll(target: Float64Array, search: Search, distances: Float64Array): Work<void> {
  const { length } = search.pattern;
  const runUp = wholeStrips(RUN_UP * length);
  const size = wholeStrips(
    Math.max(STRETCH_RUN_UPS * runUp, FEWEST_STRETCH_CELLS / (length + VALUE_CELLS)),
  );
  const count = Math.ceil(target.length / size);
  const unchecked = new Map<number, Omit<Swept, 'distances'>>();
  let [front, back, done] = [0, count, 0];
  let trueRow: Float64Array | undefined;

  function stretchAt(index: number): Stretch {
    const lead = index === done ? 0 : runUp;
    const values = target.subarray(index * size - lead, (index + 1) * size);
    const row = index === done ? trueRow : undefined;
    return { ...search, values, runUp: lead, row };
  }

  function check(): void {
    for (let rows = unchecked.get(done); rows; rows = unchecked.get(done)) {
      const { rowBefore, lastRow } = rows;
      if (trueRow?.some((cell, column) => !Object.is(cell, rowBefore[column]))) return;
      unchecked.delete(done++);
      trueRow = lastRow;
    }
  }

  function pieceAt(index: number): Piece<Stretch, Swept> {
    return {
      input: () => stretchAt(index),
      receive({ distances: found, ...rows }) {
        distances.set(found, index * size);
        unchecked.set(index, rows);
        check();
      },
    };
  }

  return shareCounted(sweepTask, count, (travels) => {
    if (front < back) return pieceAt(travels ? --back : front++);
    const hasStrayed = !travels && unchecked.delete(done);
    return hasStrayed ? pieceAt(done) : undefined;
  });
}

/**
 * For each point of the target, the least DTW distance to the pattern of a stretch that ends
 * there. No stretch shares a point with `excluded`, and inside it the distance is NaN. An empty
 * pattern matches nothing: all is NaN.
 */
export function* endDistances(
  target: Float64Array,
  pattern: Float64Array,
  { batchSize, excluded }: { batchSize: number; excluded?: Span },
): Work<Float64Array> {
  const { length } = target;
  const distances = new Float64Array(length);
  const gap = pattern.length === 0 ? { start: 0, end: length - 1 } : excluded;
  const gapFrom = Math.min(length, Math.max(0, gap?.start ?? length));
  const gapTo = Math.min(length, Math.max(gapFrom, (gap?.end ?? length) + 1));
  distances.fill(NaN, gapFrom, gapTo);
  for (const [from, to] of [
    [0, gapFrom],
    [gapTo, length],
  ]) {
    const sweeping = sweepAll(
      target.subarray(from, to),
      { pattern, batchSize },
      distances.subarray(from, to),
    );
    yield* portion(sweeping, from / length, to / length);
  }
  return distances;
}
