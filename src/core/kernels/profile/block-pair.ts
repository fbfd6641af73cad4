import type { Task } from '../../base/share';
import type { Work } from '../../base/work';
import { SLICE_PAIRS, withProfileKernel, type LoadedKernel } from './profile-kernel';
import type { Run, Windows } from './window-runs';

/** One block of a series' windows against itself, or followed by a later block and against that. */
export interface BlockPair {
  readonly windows: Windows;
  /** Where the later block's windows begin; 0 for a block against itself. */
  readonly split: number;
  /** Windows whose starts here are this far apart, or more, share no point in the series. */
  readonly apart: number;
  /** Each window's least score so far. They only save work. */
  readonly scores: Float64Array;
}

/** For each window its least score, and the neighbour that gave it: Infinity if none here did. */
export interface Neighbours {
  readonly scores: Float64Array;
  readonly nearest: Float64Array;
}

/** Yields the pairs' worth of work that it has done, now and then. */
function* sweepTile(
  { kernel }: LoadedKernel,
  { windows: { window }, apart }: BlockPair,
  rows: Run,
  columns: Run,
): Generator<number> {
  const seedsAtOnce = Math.ceil(SLICE_PAIRS / window);
  const firstColumn = Math.max(columns.from, rows.from + apart);
  for (let from = firstColumn; from < columns.to; from += seedsAtOnce) {
    const to = Math.min(columns.to, from + seedsAtOnce);
    kernel.seed(rows.from, from, to);
    yield (to - from) * window;
  }
  const rowCost = columns.to - columns.from + window;
  const rowsAtOnce = Math.ceil(SLICE_PAIRS / rowCost / 4);
  const lastRow = Math.min(rows.to, columns.to - apart);
  for (let from = rows.from + 1; from < lastRow; from += rowsAtOnce) {
    const to = Math.min(lastRow, from + rowsAtOnce);
    for (let row = from; row < to; row++) {
      if (columns.from >= row + apart) kernel.seed(row, columns.from, columns.from + 1);
      kernel.step(row, Math.max(columns.from + 1, row + apart), columns.to);
    }
    yield (to - from) * rowCost;
  }
}

function compareBlocks(pair: BlockPair): Work<Neighbours> {
  const { windows, split } = pair;
  const count = windows.usable.length;
  return withProfileKernel(windows, function* (loaded) {
    const { runs, scores, nearest } = loaded;
    scores.set(pair.scores);
    nearest.fill(Infinity);
    const allPairs = split > 0 ? split * (count - split) : count ** 2 / 2;
    let done = 0;
    let nextPause = SLICE_PAIRS;
    for (const rows of runs.filter(({ from }) => split === 0 || from < split)) {
      for (const columns of runs.filter(({ from }) => from >= Math.max(split, rows.from))) {
        for (const pairs of sweepTile(loaded, pair, rows, columns)) {
          done += pairs;
          if (done < nextPause) continue;
          nextPause = done + SLICE_PAIRS;
          yield Math.min(1, done / allPairs);
        }
      }
    }
    return { scores: scores.slice(0, count), nearest: nearest.slice(0, count) };
  });
}

export const blockPairTask: Task<BlockPair, Neighbours> = { name: 'blockPair', run: compareBlocks };
