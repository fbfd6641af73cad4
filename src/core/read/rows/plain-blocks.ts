import type { Task } from '../../base/spread';
import { DateReader } from '../cells/date-reader';
import { BlockText } from './block-text';
import { ByteScanner, type CellSink, type RowForm } from './byte-scanner';

export interface PlainBlocks extends Pick<CellSink, 'marks' | 'values'> {
  readonly form: RowForm;
  readonly blocks: readonly Uint8Array[];
}

/** Each cell of a block's rows, column after column, and then their offsets from UTC. */
export type BlockCells = Float64Array;

/** Gathers rows for as long as they hold nothing but numbers, times and empty cells. */
class NumberSink implements CellSink {
  readonly numbers: Float64Array;
  /** It knows no date, so dates of open order come as text. */
  readonly dates = new DateReader('day-first');
  readonly marks: CellSink['marks'];
  readonly values: CellSink['values'];
  /** Row after row. */
  private cells = new Float64Array(1024);
  private count = 0;
  private hasText = false;

  constructor({ form, marks, values }: PlainBlocks) {
    this.numbers = new Float64Array(form.modes.length + 1);
    this.marks = marks;
    this.values = values;
  }

  startRow(): void {
    this.hasText = false;
    this.numbers[this.numbers.length - 1] = NaN;
  }

  setText(column: number, text: string): void {
    this.numbers[column] = NaN;
    this.hasText ||= text !== '';
  }

  finishRow(): boolean {
    const { numbers, count } = this;
    if (this.hasText) return false;
    if (count + numbers.length > this.cells.length) {
      const larger = new Float64Array(2 * (count + numbers.length));
      larger.set(this.cells);
      this.cells = larger;
    }
    for (let at = 0; at < numbers.length; at++) this.cells[count + at] = numbers[at];
    this.count += numbers.length;
    return true;
  }

  /** Gives the rows so far, if there are this many, and starts afresh. */
  take(rows: number): BlockCells | null {
    const { cells, count } = this;
    const width = this.numbers.length;
    this.count = 0;
    if (count !== rows * width) return null;
    const turned = new Float64Array(count);
    for (let column = 0, at = 0; column < width; column++) {
      for (let from = column; from < count; from += width) turned[at++] = cells[from];
    }
    return turned;
  }
}

/** Scans blocks without a file's sink. A block with any text or blank line gives null. */
export const plainBlocksTask: Task<PlainBlocks, (BlockCells | null)[]> = {
  name: 'plainBlocks',
  *run(input) {
    const sink = new NumberSink(input);
    const scanner = new ByteScanner(input.form, sink);
    const scanned: (BlockCells | null)[] = [];
    for (const bytes of input.blocks) {
      const cursor = { at: 0, line: 0 };
      scanner.scan(new BlockText(bytes), cursor);
      const cells = sink.take(cursor.line);
      scanned.push(cursor.at === bytes.length ? cells : null);
      yield scanned.length / input.blocks.length;
    }
    return scanned;
  },
};
