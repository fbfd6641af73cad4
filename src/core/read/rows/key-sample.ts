import { detached } from '../cells/words';

const MOST_ROWS = 40_000;
const MOST_HALVINGS = 24;

const timeBuffer = new Float64Array(1);
const timeWords = new Int32Array(timeBuffer.buffer);

function hashOf(time: number): number {
  timeBuffer[0] = time;
  let bits = Math.imul(timeWords[0] ^ (timeWords[0] >>> 15), 0x21f0aaad) ^ timeWords[1];
  bits = Math.imul(bits ^ (bits >>> 16), 0x735a2d97);
  bits = Math.imul(bits ^ (bits >>> 15), 0x21f0aaad);
  return bits ^ (bits >>> 15);
}

export type Label = string | number;

export interface KeyRow {
  readonly time: number;
  /** Of the first column that is surely measured. */
  readonly value: number;
  /** One for each candidate column. */
  readonly labels: readonly Label[];
}

/**
 * Rows from all over a file, for telling whether it is in long form. They are picked by their
 * time, so rows that share a time stay together.
 */
export class KeySample {
  rows: KeyRow[] = [];
  private halvings = 0;
  private firstTime = NaN;

  constructor(
    readonly columns: readonly number[],
    private readonly measured = -1,
  ) {}

  offer(time: number, numbers: Float64Array, texts: readonly string[]): void {
    if (Number.isNaN(this.firstTime)) this.firstTime = time;
    if (this.halvings === MOST_HALVINGS || !this.picks(time)) return;
    const labels = this.columns.map((column): Label => {
      // The same cell may come as text on one row and as a number on the next.
      const number = texts[column] === '' ? numbers[column] : Number(texts[column]);
      return Number.isNaN(number) ? detached(texts[column]) : number;
    });
    this.rows.push({ time, value: numbers[this.measured], labels });
    while (this.rows.length > MOST_ROWS && this.halvings < MOST_HALVINGS) {
      this.halvings++;
      this.rows = this.rows.filter((row) => this.picks(row.time));
    }
  }

  private picks(time: number): boolean {
    return (hashOf(time - this.firstTime) & ((1 << this.halvings) - 1)) === 0;
  }
}
