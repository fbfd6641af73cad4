import type { Work } from '../../base/work';

const ROWS_IN_A_SLICE = 2 ** 17;

export interface Steps {
  rises: number;
  falls: number;
  ties: number;
}

function countSlice(times: Float64Array, start: number, end: number, steps: Steps): void {
  let falls = 0;
  let ties = 0;
  for (let row = start; row < end; row++) {
    if (times[row] < times[row - 1]) falls++;
    else if (times[row] === times[row - 1]) ties++;
  }
  steps.falls += falls;
  steps.ties += ties;
  steps.rises += end - start - falls - ties;
}

export function* countSteps(times: Float64Array): Work<Steps> {
  const steps = { rises: 0, falls: 0, ties: 0 };
  for (let start = 1; start < times.length; start += ROWS_IN_A_SLICE) {
    countSlice(times, start, Math.min(start + ROWS_IN_A_SLICE, times.length), steps);
    yield start / times.length;
  }
  return steps;
}

/** One round of a merge sort, which can stop after any row. */
class MergeRound {
  done = 0;
  private left = 0;
  private middle = 0;
  private right = 0;
  private end = 0;

  constructor(
    private readonly times: Float64Array,
    private readonly from: Uint32Array,
    private readonly to: Uint32Array,
    private readonly width: number,
  ) {}

  advance(rows: number): void {
    const { times, from, to, width } = this;
    let { left, middle, right, end } = this;
    const stop = Math.min(this.done + rows, from.length);
    for (let at = this.done; at < stop; at++) {
      if (at === end) {
        left = at;
        middle = right = Math.min(at + width, from.length);
        end = Math.min(middle + width, from.length);
      }
      const takesLeft = left < middle && (right === end || times[from[left]] <= times[from[right]]);
      to[at] = takesLeft ? from[left++] : from[right++];
    }
    Object.assign(this, { left, middle, right, end, done: stop });
  }
}

/** The rows in time order; those of equal time keep their order. */
export function* stableOrder(times: Float64Array, { rises, ties }: Steps): Work<Uint32Array> {
  const { length } = times;
  const isReversed = rises + ties === 0;
  let order = new Uint32Array(length);
  for (let row = 0; row < length; row++) {
    order[row] = isReversed ? length - 1 - row : row;
    if (row % ROWS_IN_A_SLICE === 0) yield 0;
  }
  if (isReversed) return order;

  let spare = new Uint32Array(length);
  for (let width = 1; width < length; width *= 2) {
    const round = new MergeRound(times, order, spare, width);
    while (round.done < length) {
      round.advance(ROWS_IN_A_SLICE);
      yield Math.log(width) / Math.log(length);
    }
    [order, spare] = [spare, order];
  }
  return order;
}

function gatherSlice(from: Float64Array, order: Uint32Array, to: Float64Array): void {
  for (let row = 0; row < order.length; row++) to[row] = from[order[row]];
}

export function* gather(values: Float64Array, order: Uint32Array): Work<Float64Array> {
  const sorted = new Float64Array(order.length);
  for (let start = 0; start < order.length; start += ROWS_IN_A_SLICE) {
    gatherSlice(values, order.subarray(start, start + ROWS_IN_A_SLICE), sorted.subarray(start));
    yield start / order.length;
  }
  return sorted;
}
