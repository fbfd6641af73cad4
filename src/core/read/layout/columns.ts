import type { CellKind } from '../cells/cell-kind';
import {
  cellNumber,
  markShownBy,
  otherMark,
  splitNumber,
  type DecimalMark,
} from '../cells/number-text';
import { FileFault } from '../terms/fault';
import type { Grid } from './grid';
import { filledWidth } from './sample-rows';

/** A column, as the first rows show it. */
export interface Column {
  readonly index: number;
  /** Empty where the header has none. */
  readonly name: string;
  readonly unit: string;
  readonly kind: CellKind;
  /** One for each row of the sample. */
  readonly cells: readonly string[];
  /** The numbers among the cells. */
  readonly numbers: readonly number[];
  /** Its numbers have the other decimal mark than the rest of the file. */
  readonly hasOtherMark: boolean;
}

export interface MarkGuess {
  readonly mark: DecimalMark;
  /** False if only the rest of the file can settle it. */
  readonly settled: boolean;
}

interface MarkCounts extends Record<DecimalMark, number> {
  /** A number such as 1,500 or 1.500. */
  twoWay: string;
  hasUnmarked: boolean;
}

function countMarks(cells: readonly string[]): MarkCounts {
  const counts: MarkCounts = { '.': 0, ',': 0, twoWay: '', hasUnmarked: false };
  for (const cell of cells) {
    const number = splitNumber(cell);
    if (!number) continue;
    const shown = markShownBy(number);
    if (shown === null) counts.hasUnmarked = true;
    else if (shown === 'either') counts.twoWay = number.digits;
    else counts[shown]++;
  }
  return counts;
}

function guessMark(columns: readonly MarkCounts[], { separator }: Grid): MarkGuess {
  const points = columns.filter((counts) => counts['.'] > counts[',']).length;
  const commas = columns.filter((counts) => counts[','] > counts['.']).length;
  const commaWins = commas > points || (commas === points && separator === ';');
  if (points + commas > 0) return { mark: commaWins ? ',' : '.', settled: true };

  const doubtful = columns.find(({ twoWay }) => twoWay !== '');
  if (!doubtful) return { mark: '.', settled: false };
  // Beside 950, 1,500 is likelier to be in thousands. Only semicolons suggest that of 1.500.
  if (doubtful.twoWay.includes(',')) {
    return { mark: separator === ';' && !doubtful.hasUnmarked ? ',' : '.', settled: false };
  }
  return { mark: '.', settled: separator !== ';' };
}

export function describeColumns(
  grid: Grid,
  givenMark: DecimalMark | undefined,
): { columns: Column[]; marks: MarkGuess } {
  const { header, profile, body } = grid;
  const width = Math.max(profile.length, filledWidth(header.names));
  const cells = Array.from({ length: width }, (_, index) =>
    body.map((row) => row.cells[index] ?? ''),
  );
  const counts = cells.map((column, index) =>
    countMarks(profile[index] === 'number' ? column : []),
  );
  const marks = givenMark ? { mark: givenMark, settled: true } : guessMark(counts, grid);
  const { mark } = marks;
  const isMarkInUse = counts.some((count) => count[mark] > 0);

  const columns = cells.map((column, index): Column => {
    const hasOtherMark = isMarkInUse && counts[index][otherMark(mark)] > counts[index][mark];
    const kind = profile[index] ?? 'empty';
    const numbers =
      kind === 'number'
        ? column.map((cell) => cellNumber(cell, hasOtherMark ? otherMark(mark) : mark))
        : [];
    return {
      index,
      name: header.names[index] ?? '',
      unit: header.units[index] ?? '',
      kind,
      cells: column,
      numbers: numbers.filter((number) => !Number.isNaN(number)),
      hasOtherMark,
    };
  });
  return { columns, marks };
}

export function columnLabel({ name, index }: Pick<Column, 'name' | 'index'>): string {
  return name || `column ${index + 1}`;
}

/** The columns in which InfluxDB describes its query, and numbers its tables. */
export function bookkeepingColumns(columns: readonly Column[]): Column[] {
  if (!columns.some(({ name }) => name === '_time')) return [];
  return columns.filter(({ name }) => ['result', 'table', '_start', '_stop'].includes(name));
}

export function checkColumnsExist(columns: readonly number[] | undefined, width: number): void {
  const absent = columns?.find((column) => column >= width);
  if (absent === undefined) return;
  throw new FileFault(
    `The import settings name column ${absent + 1}, but the last column is ${width}. ` +
      'Choose another column, or another separator.',
  );
}
