import type { Pause } from '../bytes/head';
import { cellKind, type CellKind } from '../cells/cell-kind';
import { cleanCell } from '../cells/words';
import { RecordSplitter, type Separator } from './records';

export interface SampleRow {
  readonly line: number;
  readonly lastLine: number;
  /** Its first line, as written. */
  readonly text: string;
  /** A border was drawn between it and the row before. */
  readonly followsRule: boolean;
  readonly cells: readonly string[];
  readonly kinds: readonly CellKind[];
}

const MOST_LINES_IN_A_RECORD = 50;
const RULE_CHARACTERS = /^[-+=|:_*─┼\s]*$/;
const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t]*$/i;

/** Enough cells to tell what a row is. */
const MOST_CELLS = 20_000;
const CELLS_WORTH_A_PAUSE = 100;
const LINES_WORTH_A_PAUSE = 50;

export function declaredSeparator(lines: readonly string[]): string | undefined {
  return SEPARATOR_LINE.exec(lines[0] ?? '')?.[1];
}

/** A line that draws a table's border. A few dashes alone are a missing value. */
export function isRule(cells: readonly string[]): boolean {
  return (
    cells.every((cell) => RULE_CHARACTERS.test(cell)) && /[-=_─]{4}|\+-|---.*---/.test(cells.join())
  );
}

/** The record that starts at a line, and how many lines it takes. */
function recordAt(
  lines: readonly string[],
  index: number,
  separator: Separator,
): [string[], number] {
  const splitter = new RecordSplitter(separator);
  for (const [extra, line] of lines.slice(index, index + MOST_LINES_IN_A_RECORD).entries()) {
    const record = splitter.addLine(line);
    if (record === 'runaway') break;
    if (record !== 'unfinished') return [record, extra + 1];
  }
  // A title may have a stray quote. One among the data is reported when the rows are read.
  return recordAt([lines[index].replaceAll('"', '')], 0, separator);
}

/** The first lines of a file as cells, without blank lines and borders. */
export async function sampleRows(
  lines: readonly string[],
  separator: Separator,
  pause: Pause,
): Promise<SampleRow[]> {
  const rows: SampleRow[] = [];
  let followsRule = false;
  let index = declaredSeparator(lines) ? 1 : 0;
  while (index < lines.length) {
    const [record, length] = recordAt(lines, index, separator);
    const cells = record.slice(0, MOST_CELLS).map(cleanCell);
    if (isRule(cells)) {
      followsRule = true;
    } else if (cells.some(Boolean)) {
      const kinds = cells.map(cellKind);
      const lastLine = index + length;
      rows.push({ line: index + 1, lastLine, text: lines[index], followsRule, cells, kinds });
      followsRule = false;
    }
    index += length;
    if (cells.length > CELLS_WORTH_A_PAUSE || index % LINES_WORTH_A_PAUSE === 0) await pause();
  }
  return rows;
}

export function isCutShort(row: SampleRow): boolean {
  return row.cells.length === MOST_CELLS;
}

/** 1,5 is one number or two. */
export function isPair({ cells }: SampleRow): boolean {
  return /^-?\d+(,\d+)?$/.test(cells.join());
}

/** The number of cells, without the empty ones at the end. */
export function filledWidth(cells: readonly string[]): number {
  return cells.findLastIndex(Boolean) + 1;
}
