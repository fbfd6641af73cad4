import { inSlices } from '../../base/in-slices';
import type { Work } from '../../base/work';

const SLICE_POINTS = 2 ** 21;

/** For each start, the sum of the distances between a run and its reverse, point by point. */
export function* mirrorScores(values: Float64Array, window: number): Work<Float64Array> {
  const scores = new Float64Array(Math.max(0, values.length - window + 1));
  function score(from: number, to: number): void {
    for (let start = from; start < to; start++) {
      let sum = 0;
      for (let left = start, right = start + window - 1; left < right; left++, right--) {
        sum += Math.abs(values[left] - values[right]);
      }
      scores[start] = 2 * sum;
    }
  }
  yield* inSlices(scores.length, score, Math.ceil(SLICE_POINTS / window));
  return scores;
}
