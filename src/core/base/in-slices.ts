import type { Work } from './work';

/** Rows for a loop that spends a few nanoseconds on each. */
const SLICE_ROWS = 65_536;

/** For a loop that is one of many in a job, so that only the job knows when a pause is due. */
export interface Slicing {
  readonly size: number;
  /** Takes note of so many visited items. Gives the job's progress if it is time to pause. */
  done(count: number): number | undefined;
}

/** Visits [0, count) a slice at a time, in order. Given just a size, it pauses after each slice. */
export function* inSlices(
  count: number,
  visit: (from: number, to: number) => void,
  slicing: number | Slicing = SLICE_ROWS,
): Work<void> {
  const size = typeof slicing === 'number' ? slicing : slicing.size;
  for (let from = 0; from < count; from += size) {
    const to = Math.min(count, from + size);
    visit(from, to);
    const progress = typeof slicing === 'number' ? to / count : slicing.done(to - from);
    if (progress !== undefined) yield progress;
  }
}
