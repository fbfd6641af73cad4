import { finish, type Work } from '../../base/work';
import { seriesId, type Factors } from './reading';
import { Tally } from './value-reader';

const FIRST_CAPACITY = 16;

function resized(array: Float64Array, length: number, capacity: number): Float64Array {
  const copy = new Float64Array(capacity);
  copy.set(array.subarray(0, length));
  return copy;
}

/** The rows that have the same keys. A file that is not in long form is one group. */
export class Group {
  length = 0;
  times: Float64Array = new Float64Array(FIRST_CAPACITY);
  /** By column. One is made at its first number, so a column of text takes no memory. */
  readonly values: (Float64Array | null)[];
  readonly tallies: (Tally | null)[];

  constructor(
    readonly id: string,
    readonly keys: readonly string[],
    width: number,
    private readonly factors: ReadonlyMap<string, Factors>,
  ) {
    this.values = new Array<null>(width).fill(null);
    this.tallies = new Array<null>(width).fill(null);
  }

  tallyOf(column: number): Tally {
    return (this.tallies[column] ??= new Tally(this.factors.get(seriesId(this.id, column))));
  }

  add(time: number, row: Float64Array, columns: Int32Array): void {
    const at = this.length;
    if (at === this.times.length) this.double();
    this.times[at] = time;
    for (let index = 0; index < columns.length; index++) {
      const column = columns[index];
      const values = this.values[column];
      if (values !== null) values[at] = row[column];
      else if (!Number.isNaN(row[column])) this.startColumn(column)[at] = row[column];
    }
    this.length = at + 1;
  }

  /** The columns that hold more numbers than text so far. */
  countSeries(): number {
    const isSeries = (values: Float64Array | null, column: number): boolean =>
      values !== null && (this.tallies[column]?.texts.count ?? 0) * 2 <= this.length;
    return this.values.filter(isSeries).length;
  }

  /** Copies one column at a time, so that the old one can be freed before the next is made. */
  *setCapacity(capacity: number): Work<void> {
    for (const [column, values] of this.values.entries()) {
      if (values === null) continue;
      this.values[column] = resized(values, this.length, capacity);
      yield column / this.values.length;
    }
    this.times = resized(this.times, this.length, capacity);
  }

  private double(): void {
    finish(this.setCapacity(2 * this.length));
  }

  private startColumn(column: number): Float64Array {
    return (this.values[column] = new Float64Array(this.times.length).fill(NaN, 0, this.length));
  }
}
