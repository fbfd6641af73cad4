/** Where a window lies, in rows that need not be whole, and how unevenly its time runs. */
export interface Placement {
  readonly start: number;
  readonly length: number;
  /** Moves the middle by this share of the length. */
  readonly lean: number;
  /** Moves the first quarter one way and the last quarter the other, by three quarters of it. */
  readonly squeeze: number;
}

/** Reads outlines, which are the means of a window's bins, from a stretch of a series. */
export class Outliner {
  private readonly sums: Float64Array;

  /** The rows from `from` up to `to`. */
  constructor(
    values: Float64Array,
    private readonly from = 0,
    to = values.length,
  ) {
    // One more than is needed, so that the last edge has a sum after it.
    this.sums = new Float64Array(to - from + 2);
    const origin = values[(from + to) >> 1];
    for (let row = from, sum = 0; row < to; row++) {
      this.sums[row - from + 1] = sum += values[row] - origin;
    }
  }

  private sumBefore(place: number): number {
    const row = place | 0;
    return this.sums[row] + (place - row) * (this.sums[row + 1] - this.sums[row]);
  }

  /** Fills `outline`, up to a constant. */
  read({ start, length, lean, squeeze }: Placement, outline: Float64Array): Float64Array {
    const bins = outline.length;
    let edge = start - this.from;
    let before = this.sumBefore(edge);
    for (let bin = 0; bin < bins; bin++) {
      const x = (2 * (bin + 1)) / bins - 1;
      const share = (x + 1) / 2 + (1 - x * x) * (lean + 2 * squeeze * x);
      const next = start - this.from + share * length;
      const sum = this.sumBefore(next);
      outline[bin] = (sum - before) / (next - edge);
      edge = next;
      before = sum;
    }
    return outline;
  }
}

export function evenly(start: number, length: number): Placement {
  return { start, length, lean: 0, squeeze: 0 };
}

export function outlineOf(values: Float64Array, bins: number): Float64Array {
  return new Outliner(values).read(evenly(0, values.length), new Float64Array(bins));
}

/** Takes the mean off, in place, and returns the sum of the squares that are left. */
export function centre(values: Float64Array): number {
  let mean = 0;
  for (let i = 0; i < values.length; i++) mean += values[i];
  mean /= values.length;
  let squares = 0;
  for (let i = 0; i < values.length; i++) {
    values[i] -= mean;
    squares += values[i] * values[i];
  }
  return squares;
}

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}
