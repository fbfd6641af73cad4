import { extent } from 'd3-array';
import { centre, outlineOf } from './outline';

/** A pattern that keeps less than this share of its variance is made of its spikes. */
const KEPT_SHARE = 0.5;

function medianOfThree(a: number, b: number, c: number): number {
  return a < b ? (b < c ? b : a < c ? c : a) : a < c ? a : b < c ? c : b;
}

/** The values, with each that lies more than `limit` beyond both neighbours put back to the nearer. */
function flattened(values: Float64Array, limit: number): Float64Array {
  let result = values;
  for (let row = 1; row < values.length - 1; row++) {
    if (Math.abs(values[row] - values[row - 1]) <= limit) continue;
    const median = medianOfThree(values[row - 1], values[row], values[row + 1]);
    if (Math.abs(values[row] - median) <= limit) continue;
    if (result === values) result = values.slice();
    result[row] = median;
  }
  return result;
}

/** A series and its pattern without glitches: lone values that leap by half the pattern's range. */
export function withoutGlitches(
  values: Float64Array,
  pattern: Float64Array,
): { values: Float64Array; pattern: Float64Array } {
  const [least = 0, most = 0] = extent(flattened(pattern, 0).subarray(1, -1));
  const limit = (most - least) / 2;
  const cleaned = flattened(pattern, limit);
  const variance = (each: Float64Array): number => centre(outlineOf(each, 32));
  if (pattern.length < 32 || variance(cleaned) < KEPT_SHARE * variance(pattern))
    return { values, pattern };
  return { values: flattened(values, limit), pattern: cleaned };
}
