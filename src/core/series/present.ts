import type { Points } from './table';

export function countPresent(values: Float64Array): number {
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    if (!Number.isNaN(values[i])) count++;
  }
  return count;
}

/** The entries of `column` at the rows where `guide` is present; `column` itself if that is all. */
export function keepWherePresent(column: Float64Array, guide: Float64Array): Float64Array {
  const count = countPresent(guide);
  if (count === guide.length) return column;
  const kept = new Float64Array(count);
  for (let row = 0, next = 0; next < count; row++) {
    if (!Number.isNaN(guide[row])) kept[next++] = column[row];
  }
  return kept;
}

/** The entries of each column at the rows where both `a` and `b` are present. */
export function keepWhereBothPresent(
  columns: readonly Float64Array[],
  a: Float64Array,
  b: Float64Array,
): Float64Array[] {
  if (countPresent(a) + countPresent(b) === 2 * a.length) return [...columns];
  const bWhereA = keepWherePresent(b, a);
  return columns.map((column) => keepWherePresent(keepWherePresent(column, a), bWhereA));
}

export function presentPoints({ times, values }: Points): Points {
  const present = keepWherePresent(values, values);
  return { times: present === values ? times : keepWherePresent(times, values), values: present };
}

/** The change from each row to the next; it is missing where either value is. */
export function changes(values: Float64Array): Float64Array {
  const result = new Float64Array(Math.max(0, values.length - 1));
  for (let i = 0; i < result.length; i++) {
    const change = values[i + 1] - values[i];
    result[i] = Number.isFinite(change) ? change : NaN;
  }
  return result;
}
