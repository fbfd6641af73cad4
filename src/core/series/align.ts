import type { Work } from '../base/work';
import type { Points } from './table';

/** Several series on the same rows. */
export interface Aligned {
  readonly times: Float64Array;
  readonly columns: readonly Float64Array[];
}

function mergeTimes(a: Float64Array, b: Float64Array): Float64Array {
  const merged = new Float64Array(a.length + b.length);
  let count = 0;
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    const takeA = j === b.length || (i < a.length && a[i] <= b[j]);
    const time = takeA ? a[i++] : b[j++];
    if (count === 0 || time !== merged[count - 1]) merged[count++] = time;
  }
  return merged.slice(0, count);
}

/** Every distinct time in the lists, in order. */
export function* unionOfTimes(lists: readonly Float64Array[]): Work<Float64Array> {
  const distinct = [...new Set(lists)];
  let union: Float64Array = new Float64Array();
  for (const [index, times] of distinct.entries()) {
    union = mergeTimes(union, times);
    yield index / distinct.length;
  }
  return union;
}

/** Lays points on rows that include all their times. Of points with one time, the last counts. */
export function placeOn(rows: Float64Array, { times, values }: Points): Float64Array {
  const column = new Float64Array(rows.length).fill(NaN);
  for (let i = 0, row = 0; i < times.length; i++) {
    while (rows[row] < times[i]) row++;
    column[row] = values[i];
  }
  return column;
}
