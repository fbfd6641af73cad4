import type { Work } from '../../base/work';

const ROWS_IN_A_SLICE = 2 ** 19;

/** What one sweep over a series finds. */
export class Summary {
  present = 0;
  least = Infinity;
  nextLeast = Infinity;
  greatest = -Infinity;
  nextGreatest = -Infinity;

  get isZerosAndOnes(): boolean {
    const extremes = [this.least, this.nextLeast, this.greatest, this.nextGreatest];
    return extremes.every((value) => value === 0 || value === 1 || !Number.isFinite(value));
  }

  add(values: Float64Array): void {
    let { least, nextLeast, greatest, nextGreatest } = this;
    let missing = 0;
    for (let row = 0; row < values.length; row++) {
      const value = values[row];
      if (value >= nextLeast && value <= nextGreatest) continue;
      if (Number.isNaN(value)) missing++;
      if (value < nextLeast && value !== least) {
        nextLeast = Math.max(least, value);
        least = Math.min(least, value);
      }
      if (value > nextGreatest && value !== greatest) {
        nextGreatest = Math.min(greatest, value);
        greatest = Math.max(greatest, value);
      }
    }
    Object.assign(this, { least, nextLeast, greatest, nextGreatest });
    this.present += values.length - missing;
  }
}

export function* summarize(values: Float64Array): Work<Summary> {
  const summary = new Summary();
  for (let start = 0; start < values.length; start += ROWS_IN_A_SLICE) {
    summary.add(values.subarray(start, start + ROWS_IN_A_SLICE));
    yield start / values.length;
  }
  return summary;
}
