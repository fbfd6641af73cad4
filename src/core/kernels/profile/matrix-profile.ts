import { portion, type Work } from '../../base/work';
import { measureDistances, SLICE_PAIRS, withProfileKernel } from './profile-kernel';
import type { LoadedKernel } from './profile-kernel';
import type { Run, Windows } from './window-runs';

/** For each window, its nearest neighbour that shares no point with it: −1 and NaN for none. */
export interface Profile {
  readonly nearest: Int32Array;
  readonly distances: Float64Array;
}

/** The nearest neighbours among one part's pairs. Scores only serve to compare parts. */
export interface ProfilePart {
  readonly nearest: Int32Array;
  readonly scores: Float64Array;
}

/** Yields the pairs' worth of work that it has done, now and then. */
function* sweepTile(
  { kernel }: LoadedKernel,
  window: number,
  rows: Run,
  columns: Run,
): Generator<number> {
  const seedsAtOnce = Math.ceil(SLICE_PAIRS / window);
  const firstColumn = Math.max(columns.from, rows.from + window);
  for (let from = firstColumn; from < columns.to; from += seedsAtOnce) {
    const to = Math.min(columns.to, from + seedsAtOnce);
    kernel.seed(rows.from, from, to);
    yield (to - from) * window;
  }
  const rowCost = columns.to - columns.from + window;
  const rowsAtOnce = Math.ceil(SLICE_PAIRS / rowCost / 4);
  const lastRow = Math.min(rows.to, columns.to - window);
  for (let from = rows.from + 1; from < lastRow; from += rowsAtOnce) {
    const to = Math.min(lastRow, from + rowsAtOnce);
    for (let row = from; row < to; row++) {
      if (columns.from >= row + window) kernel.seed(row, columns.from, columns.from + 1);
      kernel.step(row, Math.max(columns.from + 1, row + window), columns.to);
    }
    yield (to - from) * rowCost;
  }
}

/**
 * One of `parts` equal shares of the work: every so-manyth diagonal of tiles. The tiles do not
 * depend on the number of parts, so neither does any pair's score.
 */
export function profilePart(windows: Windows, part: number, parts: number): Work<ProfilePart> {
  const count = windows.usable.length;
  return withProfileKernel(windows, function* (loaded) {
    const { runs } = loaded;
    const scores = loaded.scores.subarray(0, count).fill(Infinity);
    const nearest = loaded.nearest.subarray(0, count).fill(-1);
    let sinceYield = 0;
    // Near tiles come first: they hold good neighbours, so that few later pairs improve on them.
    for (let apart = part; apart < runs.length; apart += parts) {
      for (let index = 0; index + apart < runs.length; index++) {
        for (const pairs of sweepTile(loaded, windows.window, runs[index], runs[index + apart])) {
          sinceYield += pairs;
          if (sinceYield < SLICE_PAIRS) continue;
          sinceYield = 0;
          yield 1 - (1 - (apart + index / (runs.length - apart)) / runs.length) ** 2;
        }
      }
    }
    return { nearest: new Int32Array(nearest), scores: scores.slice() };
  });
}

export function* mergeProfile(windows: Windows, parts: readonly ProfilePart[]): Work<Profile> {
  const nearest = parts[0].nearest.slice();
  const scores = parts[0].scores.slice();
  for (const part of parts.slice(1)) {
    for (let start = 0; start < nearest.length; start++) {
      const score = part.scores[start];
      const winsTie = score === scores[start] && part.nearest[start] < nearest[start];
      if (!(score < scores[start] || winsTie)) continue;
      scores[start] = score;
      nearest[start] = part.nearest[start];
    }
  }
  return { nearest, distances: yield* measureDistances(windows, (start) => nearest[start]) };
}

/** The exact matrix profile, in Euclidean distance and linear memory. */
export function* matrixProfile(windows: Windows): Work<Profile> {
  const whole = yield* portion(profilePart(windows, 0, 1), 0, 0.98);
  return yield* portion(mergeProfile(windows, [whole]), 0.98, 1);
}
