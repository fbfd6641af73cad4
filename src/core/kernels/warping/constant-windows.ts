import { inSlices } from '../../base/in-slices';
import type { Work } from '../../base/work';

/** Visits the start of each window whose values are all equal, in order. */
export function visitConstantWindows(
  values: Float64Array,
  length: number,
  visit: (start: number) => void,
): Work<void> {
  let start = 0;
  /** The values from the start to here are known to be equal. */
  let checked = 0;
  return inSlices(values.length - length + 1, (_, to) => {
    while (start < to) {
      // Looking back from a window's end, the first change rules out every start before it.
      const end = start + length - 1;
      let change = end;
      while (change > checked && values[change] === values[change - 1]) change--;
      if (change > checked && change > start) start = change;
      else visit(start++);
      checked = end;
    }
  });
}
