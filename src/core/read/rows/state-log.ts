import { detached, isMissingMark } from '../cells/words';

const MOST_STATES = 16;
const LONGEST_LABEL = 60;
const NO_STATE = 0;

/** The texts of one column, row by row, for as long as they are just a few. */
export class StateLog {
  private readonly codes = new Map<string, number>();
  private readonly met: string[] = [];
  /** Each is a place in `met`, counted from 1. Null once the texts are too many. */
  private rows: Uint8Array | null = new Uint8Array(16);
  private count = 0;

  /** Whether the texts change and recur, unlike a constant or remarks. */
  get holdsStates(): boolean {
    return this.rows !== null && this.met.length > 1 && this.count >= 1.5 * this.met.length;
  }

  get labels(): readonly string[] {
    return this.met;
  }

  add(row: number, text: string): void {
    if (this.rows === null) return;
    const code = this.codes.get(text) ?? this.meet(detached(text));
    if (code > MOST_STATES || text.length > LONGEST_LABEL) {
      this.rows = null;
    } else if (code !== NO_STATE) {
      if (row >= this.rows.length) {
        const larger = new Uint8Array(2 * row);
        larger.set(this.rows);
        this.rows = larger;
      }
      this.rows[row] = code;
      this.count++;
    }
  }

  /** Each row's place in `labels`, or NaN. */
  toValues(length: number): Float64Array {
    const values = new Float64Array(length);
    for (let row = 0; row < length; row++) values[row] = (this.rows?.[row] || NaN) - 1;
    return values;
  }

  private meet(text: string): number {
    const code = isMissingMark(text.toLowerCase()) ? NO_STATE : this.met.push(text);
    this.codes.set(text, code);
    return code;
  }
}
