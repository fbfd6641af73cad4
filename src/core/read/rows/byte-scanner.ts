import { ISO_STAMP, type PlainForm } from '../../kernels/scanning/plain-rows';
import { CR, LF, nextLine, TAB } from '../bytes/ascii';
import { scanNumber } from '../cells/number-bytes';
import { TimeScanner } from '../cells/time-bytes';
import { cleanCell } from '../cells/words';
import type { BlockText } from './block-text';
import type { Reading } from './reading';
import type { RowSink } from './row-sink';

const SPACE = 0x20;
const QUOTE = 0x22;
const NO_BYTE = -1;
const GIVE_UP = -1;

// What to try first on the cells of a column.
const NUMBER = 0;
const STAMP = 1;
const CLOCK = 2;
const TEXT = 3;

/** A place in a block, and the number of its line in the file. */
export interface Cursor {
  at: number;
  line: number;
}

function columnModes({ layout, guesses }: Reading): Uint8Array {
  const modes = new Uint8Array(guesses.columns.length).fill(NUMBER);
  for (const column of guesses.keyColumns) modes[column] = TEXT;
  for (const [at, part] of layout.time?.parts.entries() ?? []) {
    const column = layout.time?.columns[at].index ?? 0;
    if (part === 'stamp') modes[column] = layout.time?.isYearless ? TEXT : STAMP;
    else if (part === 'clock') modes[column] = CLOCK;
    else if (part === 'halfOfDay') modes[column] = TEXT;
  }
  // A row has room for one offset, so the times of several logs are read one after another.
  for (const { time } of layout.lanes) modes[time.index] = TEXT;
  return modes;
}

/**
 * The fast path: reads plain rows straight from their bytes. It passes on any cell that it cannot
 * read as text, and stops at a row that is not plain.
 */
export class ByteScanner {
  private readonly modes: Uint8Array;
  private readonly marks: Int32Array;
  private readonly separator: number;
  private readonly fewestCells: number;
  private readonly times: TimeScanner;

  constructor(
    reading: Reading,
    private readonly sink: RowSink,
  ) {
    const { separator, profile } = reading.layout.grid;
    this.modes = columnModes(reading);
    this.marks = new Int32Array(this.modes.length);
    this.separator = separator === 'none' ? NO_BYTE : separator.charCodeAt(0);
    this.fewestCells = profile.length;
    this.times = new TimeScanner(sink.dates, sink.numbers, this.modes.length, separator === ' ');
  }

  /** How to scan whole runs of rows at once, unless each row must be looked at. */
  plainForm(): PlainForm | null {
    const { modes, separator } = this;
    if (!this.sink.takesColumns || separator === SPACE || modes.some((mode) => mode > STAMP)) {
      return null;
    }
    this.chooseMarks();
    const marks = this.marks.map((mark, column) => (modes[column] === STAMP ? ISO_STAMP : mark));
    return { marks, separator };
  }

  /** Moves the cursor past all the plain rows that follow it and start before `until`. */
  scan(block: BlockText, cursor: Cursor, until: number): void {
    this.chooseMarks();
    const { bytes } = block;
    const skipsBlankLines = this.modes.length > 1;
    let { at, line } = cursor;
    while (at < until) {
      const isBlank = bytes[at] === LF || bytes[at] === CR;
      if (isBlank && !skipsBlankLines) break;
      const end = isBlank ? at : this.scanRow(block, at);
      if (end === GIVE_UP || !(isBlank || this.sink.finishRow(line))) break;
      at = nextLine(bytes, end);
      line++;
    }
    cursor.at = at;
    cursor.line = line;
  }

  /** While the decimal mark is in doubt, numbers that have it go as text, to be weighed. */
  private chooseMarks(): void {
    for (const [column, mark] of this.sink.marks.entries()) {
      const byte = mark.charCodeAt(0);
      const isUsable = this.sink.values.provenMark !== null && byte !== this.separator;
      this.marks[column] = isUsable ? byte : NO_BYTE;
    }
  }

  /** Puts a row's cells into the sink, and returns where its line end is. */
  private scanRow(block: BlockText, start: number): number {
    const { bytes } = block;
    const { modes, marks, separator, sink, times } = this;
    const { numbers } = sink;
    sink.startRow();
    let at = start;
    for (let column = 0; column < modes.length; column++) {
      while (bytes[at] === SPACE) at++;
      const cellStart = at;
      const isQuoted = bytes[at] === QUOTE;
      if (isQuoted) at++;

      const mode = modes[column];
      if (mode === NUMBER) at = scanNumber(bytes, at, marks[column], numbers, column);
      else if (mode === STAMP) at = times.scanStamp(bytes, at, column);
      else if (mode === CLOCK) at = times.scanClock(bytes, at, column);

      const isRead = isQuoted ? at > cellStart + 1 && bytes[at++] === QUOTE : at > cellStart;
      let byte = bytes[at];
      if (!isRead || (byte !== separator && byte !== LF && byte !== CR)) {
        at = this.passAsText(block, cellStart, column);
        if (at === GIVE_UP) return GIVE_UP;
        byte = bytes[at];
      }
      if (byte !== separator) return this.endRow(column + 1, at);
      at++;
    }
    while (bytes[at] === separator) at++;
    return bytes[at] === LF || bytes[at] === CR ? at : GIVE_UP;
  }

  private endRow(cells: number, end: number): number {
    if (cells < this.fewestCells) return GIVE_UP;
    for (let column = cells; column < this.modes.length; column++) this.sink.numbers[column] = NaN;
    return end;
  }

  /** Returns where the cell ends. */
  private passAsText(block: BlockText, start: number, column: number): number {
    const { bytes } = block;
    const { separator } = this;
    const quotes = bytes[start] === QUOTE ? 1 : 0;
    const stop = quotes === 1 ? QUOTE : separator;
    let end = start + quotes;
    for (let byte = bytes[end]; byte !== stop && byte !== LF && byte !== CR; byte = bytes[++end]) {
      if (byte === QUOTE || (byte === TAB && separator === SPACE)) return GIVE_UP;
    }
    if (quotes === 1) {
      const next = bytes[end + 1];
      if (bytes[end] !== QUOTE || (next !== separator && next !== LF && next !== CR)) {
        return GIVE_UP;
      }
    } else if (end === start && separator === SPACE && column < this.fewestCells) {
      return GIVE_UP;
    }
    const isEmpty = end === start + quotes;
    this.sink.setText(column, isEmpty ? '' : cleanCell(block.slice(start + quotes, end)));
    return end + quotes;
  }
}
