import { presentPoints } from './present';
import { OUTAGE_STEPS, spacingOf } from './spacing';
import type { Points } from './table';

/** A series' values at other times: the last one where it `holds`, else on the line between two. */
export function valuesAt(points: Points, at: Float64Array, holds: boolean): Float64Array {
  if (points.times === at && !holds) return points.values;
  const { times, values } = presentPoints(points);
  if (times === at) return values;
  const longestBridge = OUTAGE_STEPS * spacingOf(times).step;
  const sampled = new Float64Array(at.length).fill(NaN);
  for (let row = 0, last = -1; row < at.length; row++) {
    while (times[last + 1] <= at[row]) last++;
    if (last < 0) continue;
    const gap = times[last + 1] - times[last];
    if (holds || times[last] === at[row]) {
      sampled[row] = values[last];
    } else if (gap <= longestBridge) {
      const share = (at[row] - times[last]) / gap;
      sampled[row] = values[last] + share * (values[last + 1] - values[last]);
    }
  }
  return sampled;
}
