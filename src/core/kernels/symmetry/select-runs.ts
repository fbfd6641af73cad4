import { portion, type Work } from '../../base/work';
import { inSlices } from '../../base/in-slices';
import { keepLeast } from './keep-least';

export interface RunSelection {
  readonly window: number;
  /** The greatest score that is taken; may be Infinity. */
  readonly threshold: number;
  readonly overlap: boolean;
  /** May be Infinity. */
  readonly k: number;
}

function* withinThreshold(scores: Float64Array, threshold: number): Work<Int32Array> {
  const starts = new Int32Array(scores.length);
  let total = 0;
  yield* inSlices(scores.length, (from, to) => {
    let count = total;
    for (let start = from; start < to; start++) {
      // Without a branch, which would often be mispredicted.
      starts[count] = start;
      count += Number(scores[start] <= threshold);
    }
    total = count;
  });
  return starts.subarray(0, total);
}

/** The runs that are better than the contender before them, or clear of it. */
function* contenders(scores: Float64Array, { window, threshold }: RunSelection): Work<Int32Array> {
  const starts = new Int32Array(scores.length);
  let total = 0;
  yield* inSlices(scores.length, (from, to) => {
    let count = total;
    let clearFrom = count > 0 ? starts[count - 1] + window : 0;
    let toBeat = count > 0 ? scores[starts[count - 1]] : Infinity;
    for (let start = from; start < to; start++) {
      const score = scores[start];
      if (score < toBeat || start >= clearFrom) {
        if (!(score <= threshold)) continue;
        starts[count++] = start;
        clearFrom = start + window;
        toBeat = score;
      }
    }
    total = count;
  });
  return starts.subarray(0, total);
}

/** From the last run to the first, keeps each that ends before the one kept after it. In place. */
function* thinBackwards(starts: Int32Array, window: number): Work<Int32Array> {
  const last = starts.length - 1;
  let firstKept = starts.length;
  yield* inSlices(starts.length, (from, to) => {
    let kept = firstKept;
    for (let index = last - from; index > last - to; index--) {
      if (kept > last || starts[index] + window <= starts[kept]) starts[--kept] = starts[index];
    }
    firstKept = kept;
  });
  return starts.subarray(firstKept);
}

/**
 * What taking runs best first would give, without sorting. Contenders form chains in which each
 * overlaps and beats the one before. Nothing beats the end of a chain, so it is taken; the best
 * run left before it is the latest contender that is clear of it, and so on backwards.
 */
function* disjointRuns(scores: Float64Array, selection: RunSelection): Work<Int32Array> {
  const starts = yield* portion(contenders(scores, selection), 0, 0.8);
  return yield* portion(thinBackwards(starts, selection.window), 0.8, 1);
}

/** A copy that does not hold on to the room that was set aside for every run. */
function* trimmed(starts: Int32Array): Work<Int32Array> {
  if (starts.byteLength === starts.buffer.byteLength) return starts;
  const copy = new Int32Array(starts.length);
  yield* inSlices(starts.length, (from, to) => copy.set(starts.subarray(from, to), from));
  return copy;
}

/**
 * The starts of the chosen runs, rising, in linear time. Scores are not negative. A NaN score is
 * never taken, and a tie goes to the earlier run.
 */
export function* selectRuns(scores: Float64Array, selection: RunSelection): Work<Int32Array> {
  const { overlap, threshold, k } = selection;
  const search = overlap ? withinThreshold(scores, threshold) : disjointRuns(scores, selection);
  const starts = yield* portion(search, 0, 0.5);
  const cut = starts.length > k ? keepLeast(scores, starts, k) : trimmed(starts);
  return yield* portion(cut, 0.5, 1);
}
