import { lensesFor, sampleBackground } from './background';
import { compare } from './lens';
import { outlineOf } from './outline';
import { USUAL_BINS } from './plan';

/** Whether two windows are more alike than any two of such a series would be by chance. */
export function isSurePair(values: Float64Array, length: number, a: number, b: number): boolean {
  const bins = Math.min(USUAL_BINS, length);
  const [first, second] = [a, b].map((start) =>
    outlineOf(values.subarray(start, start + length), bins),
  );
  const pairs = ((values.length / length) * bins) ** 2 / 2;
  return lensesFor([first], [sampleBackground(values, length, bins)], pairs).some(
    ({ templates, sure }) => compare(second, templates[0]).correlation >= sure,
  );
}
