// Each keeps its series' rows, and a missing value stays missing.
import type { Points } from './table';

/** The change since the last present value. */
export function difference(values: Float64Array): Float64Array {
  const result = new Float64Array(values.length);
  for (let row = 0, last = NaN; row < values.length; row++) {
    result[row] = values[row] - last;
    if (!Number.isNaN(values[row])) last = values[row];
  }
  return result;
}

/** Adds whole periods, so that no step is longer than half of one. */
export function unwrap(values: Float64Array, period: number): Float64Array {
  const result = difference(values);
  for (let row = 0, turns = 0; row < values.length; row++) {
    if (Math.abs(result[row]) > period / 2) turns -= Math.round(result[row] / period);
    result[row] = values[row] + turns * period;
  }
  return result;
}

/** The mean of the present values within `reach` on either side, which delays nothing. */
export function smooth({ times, values }: Points, reach: number): Float64Array {
  const result = new Float64Array(values.length);
  let sum = 0;
  let lost = 0;
  let count = 0;
  // Neumaier's sum, or a huge fault code would leave its rounding behind in all that follows it.
  function add(value: number, sign: number): void {
    if (Number.isNaN(value)) return;
    const term = sign * value;
    const next = sum + term;
    lost += Math.abs(sum) >= Math.abs(term) ? sum - next + term : term - next + sum;
    sum = next;
    count += sign;
  }
  for (let row = 0, first = 0, end = 0; row < values.length; row++) {
    while (end < values.length && times[end] <= times[row] + reach) add(values[end++], 1);
    while (times[first] < times[row] - reach) add(values[first++], -1);
    result[row] = Number.isNaN(values[row]) ? NaN : (sum + lost) / count;
  }
  return result;
}
