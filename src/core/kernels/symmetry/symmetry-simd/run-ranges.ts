// The range of every run in constant time each, after van Herk, Gil and Werman: cut the series
// into blocks of one window, and a run is the tail of one block plus the head of the next.
// A vector holds a greatest value and a least one negated, so one maximum updates both.

const VECTOR: usize = 16;
const FLOAT: usize = 8;

/** The extremes so far in the block where the last call stopped. */
const unfinished = memory.data(<i32>VECTOR, 16);

function include(extremes: v128, address: usize): v128 {
  return f64x2.pmax(extremes, f64x2.mul(v128.load64_splat(address), f64x2(1, -1)));
}

/**
 * Writes the extremes from each value to the end of its block, going backwards. `phase` is the
 * last value's place in its block.
 */
export function scanTails(values: usize, tails: usize, count: i32, window: i32, phase: i32): void {
  let extremes = v128.load(unfinished);
  for (let index = count - 1; index >= 0; index--) {
    if (phase == window - 1) extremes = f64x2.splat(-Infinity);
    extremes = include(extremes, values + index * FLOAT);
    v128.store(tails + index * VECTOR, extremes);
    if (--phase < 0) phase = window - 1;
  }
  v128.store(unfinished, extremes);
}

/**
 * Divides each score by window × range, given each run's last value. `phase` is the place in its
 * block where the first run starts. A constant run gives 0 / 0, which is NaN.
 */
export function divideByRanges(
  lasts: usize,
  tails: usize,
  scores: usize,
  count: i32,
  window: i32,
  phase: i32,
): void {
  let head = v128.load(unfinished);
  for (let index = 0; index < count; index++) {
    if (phase == 0) head = f64x2.splat(-Infinity);
    else head = include(head, lasts + index * FLOAT);
    const extremes = f64x2.pmax(head, v128.load(tails + index * VECTOR));
    const range = f64x2.extract_lane(extremes, 0) + f64x2.extract_lane(extremes, 1);
    const score = scores + index * FLOAT;
    store<f64>(score, load<f64>(score) / (<f64>window * range));
    if (++phase == window) phase = 0;
  }
  v128.store(unfinished, head);
}
