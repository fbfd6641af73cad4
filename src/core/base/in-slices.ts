import type { Work } from './work';

/** Rows for a loop that spends a few nanoseconds on each. */
const SLICE_ROWS = 65_536;

/** Visits [0, count) a slice at a time, in order, and pauses after each slice. */
export function* inSlices(
  count: number,
  visit: (from: number, to: number) => void,
  sliceSize: number = SLICE_ROWS,
): Work<void> {
  for (let from = 0; from < count; from += sliceSize) {
    const to = Math.min(count, from + sliceSize);
    visit(from, to);
    yield to / count;
  }
}
