import { finish, type Work } from '../../base/work';
import { seriesId, type Factors } from './reading';
import { Tally } from './value-reader';

const FIRST_CAPACITY = 16;
const ROWS_IN_A_SLICE = 2 ** 19;

/** A copy of the first `length` values, in an array of another size. */
export function* resize(array: Float64Array, length: number, capacity: number): Work<Float64Array> {
  const copy = new Float64Array(capacity);
  for (let start = 0; start < length; start += ROWS_IN_A_SLICE) {
    copy.set(array.subarray(start, Math.min(start + ROWS_IN_A_SLICE, length)), start);
    yield start / length;
  }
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
    /** Its value columns, of the `width` that a row has. */
    readonly columns: Int32Array,
    width: number,
    private readonly factors: ReadonlyMap<string, Factors>,
  ) {
    this.values = new Array<null>(width).fill(null);
    this.tallies = new Array<null>(width).fill(null);
  }

  tallyOf(column: number): Tally {
    return (this.tallies[column] ??= new Tally(this.factors.get(seriesId(this.id, column))));
  }

  add(time: number, row: Float64Array): void {
    const { columns, length: at } = this;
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

  /** Many rows at once, as an array for each column. */
  addColumns(times: Float64Array, columns: readonly Float64Array[]): void {
    while (this.length + times.length > this.times.length) this.double();
    this.times.set(times, this.length);
    for (const column of this.columns) {
      (this.values[column] ?? this.startColumn(column)).set(columns[column], this.length);
    }
    this.length += times.length;
  }

  /** The columns that hold more numbers than text so far. */
  countSeries(): number {
    const isSeries = (values: Float64Array | null, column: number): boolean =>
      values !== null && (this.tallies[column]?.texts.count ?? 0) * 2 <= this.length;
    return this.values.filter(isSeries).length;
  }

  /** Goes one column at a time, so that the old one can be freed before the next is made. */
  *replaceColumns(replace: (values: Float64Array) => Work<Float64Array>): Work<void> {
    for (const [column, values] of this.values.entries()) {
      if (values !== null) this.values[column] = yield* replace(values);
    }
    this.times = yield* replace(this.times);
  }

  setCapacity(capacity: number): Work<void> {
    return this.replaceColumns((values) => resize(values, this.length, capacity));
  }

  private double(): void {
    finish(this.setCapacity(2 * this.times.length));
  }

  private startColumn(column: number): Float64Array {
    return (this.values[column] = new Float64Array(this.times.length).fill(NaN, 0, this.length));
  }
}
