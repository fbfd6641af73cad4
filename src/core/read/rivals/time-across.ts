import { BlobWriter } from '../bytes/blob-writer';
import { readBlocks, type Source } from '../bytes/blocks';
import { cellKind } from '../cells/cell-kind';
import { textCell } from '../cells/cell-text';
import { parseYearlessTime } from '../cells/time-text';
import { cleanCell } from '../cells/words';
import { tellingNames } from '../layout/column-names';
import type { Grid } from '../layout/grid';
import type { Layout } from '../layout/layout';
import { RecordSplitter, unclosedQuote } from '../layout/records';
import { filledWidth, type SampleRow } from '../layout/sample-rows';
import { steadiness } from '../layout/time-forms';
import { isPlainTimeName } from '../layout/vocabulary';
import { FileFault } from '../terms/fault';
import { textTooLarge, tooManySeries } from '../terms/limit-faults';
import type { Pacer } from '../terms/pacer';
import { timeSense } from './time-sense';

/** A row of times, above rows that are each a series. */
interface TimeRow {
  readonly row: SampleRow;
  readonly columns: readonly number[];
  readonly times: readonly string[];
  readonly name: string;
}

const FEWEST_TIMES = 3;
const ROWS_TO_TRY = 30;
const CELLS_IN_A_SLICE = 2 ** 16;
/** Statistics programs decorate a year to make it a name: X2001, YR2001, 2001 [YR2001]. */
const YEAR = /^(?:[XYF]R?_?|FY ?)?((?:1[6-9]|2[01])\d\d)(?:\.0|年| ?[[(].*)?$/i;

function timeRowOf(row: SampleRow): TimeRow | null {
  const { cells, kinds } = row;
  const years = cells.map((cell) => YEAR.exec(cell)?.[1] ?? '');
  const isRun = (numbers: number[]): boolean =>
    steadiness(numbers) === 1 && new Set(numbers).size === numbers.length;
  const where = (holds: (column: number) => unknown): number[] => [...cells.keys()].filter(holds);
  const isMost = (columns: number[]): boolean =>
    columns.length >= FEWEST_TIMES && 2 * columns.length > filledWidth(cells) - columns[0];

  const ofYears = where((column) => years[column]);
  const yearNumbers = ofYears.map((column) => Number(years[column]));
  const areYears =
    isMost(ofYears) &&
    !where((column) => kinds[column] === 'number').some((column) => !years[column]);
  if (areYears && ofYears[0] > 0 && isRun(yearNumbers)) {
    return { row, columns: ofYears, times: yearNumbers.map(String), name: 'year' };
  }
  const isNamed = cells[0].length > 1 && isPlainTimeName(cells[0]);
  const ofDates = where(
    (column) =>
      kinds[column] === 'time' || (kinds[column] === 'text' && parseYearlessTime(cells[column])),
  );
  const ofNumbers = where((column) => kinds[column] === 'number');
  const isAxis =
    isNamed && isRun(ofNumbers.map((column) => parseFloat(cells[column].replace(',', '.'))));
  const columns = ofNumbers.length === 0 ? ofDates : isAxis ? ofNumbers : [];
  const times = columns.map((column) => cells[column]);
  const name = isNamed ? cells[0] : 'time';
  return isMost(columns) && new Set(times).size === times.length
    ? { row, columns, times, name }
    : null;
}

function findTimeRow({ rows }: Grid): TimeRow | null {
  for (const [at, row] of rows.slice(0, ROWS_TO_TRY).entries()) {
    const found = timeRowOf(row);
    const hasNumbers = ({ kinds }: SampleRow): boolean =>
      found?.columns.some((column) => kinds[column] === 'number') ?? false;
    if (rows.slice(at + 1).some(hasNumbers)) return found;
  }
  return null;
}

/** Times down the rows come first, and a row of years in the midst of data is data. */
export function runsAcross(layout: Layout): boolean {
  const { body } = layout.grid;
  const found = findTimeRow(layout.grid);
  if (!found || body.filter(({ line }) => line < found.row.line).length > 2) return false;
  const hasTimesDown = layout.time?.columns.every(({ index }) => !found.columns.includes(index));
  return !hasTimesDown || timeSense(layout) < 0.45;
}

async function readRecords(
  source: Source,
  grid: Grid,
  found: TimeRow,
  pacer: Pacer,
): Promise<string[][]> {
  const { limits } = source;
  const decoder = new TextDecoder();
  const splitter = new RecordSplitter(grid.separator);
  const records: string[][] = [];
  let [line, size] = [0, 0];
  for await (const { bytes } of readBlocks(source)) {
    if ((size += bytes.length) > limits.wholeTextBytes) throw textTooLarge(limits);
    for (const text of decoder
      .decode(bytes)
      .split(/\r\n|\r|\n/)
      .slice(0, -1)) {
      if (++line <= found.row.lastLine) continue;
      const record = splitter.addLine(text);
      if (record === 'runaway') throw unclosedQuote(line);
      const cells = record === 'unfinished' ? [] : record.map(cleanCell);
      const hasNumbers = found.columns.some((column) => cellKind(cells[column] ?? '') === 'number');
      if (hasNumbers && records.push(cells) > limits.seriesPerTable) throw tooManySeries(limits);
    }
    await pacer.pause();
  }
  if (splitter.unfinishedLength > 0) throw unclosedQuote(line);
  return records;
}

/** By the labels before the times. Numbers among them, such as a latitude, serve last. */
function namesOf(records: readonly string[][], firstTime: number): string[] {
  const labels = Array.from({ length: firstTime }, (_, column) =>
    records.map((cells) => cells[column] ?? ''),
  );
  const isNumbers = (cells: string[]): number =>
    Number(cells.every((cell) => cellKind(cell) !== 'text'));
  labels.sort((a, b) => isNumbers(a) - isNumbers(b));
  const names = tellingNames(labels, records.length);
  return names.map(
    (name, row) => name || labels.map((cells) => cells[row]).find(Boolean) || `row ${row + 1}`,
  );
}

/** The table turned, as tab-separated text with a row for each time. */
export async function turnTable(source: Source, grid: Grid, pacer: Pacer): Promise<Blob> {
  const found = findTimeRow(grid);
  if (!found) {
    throw new FileFault(
      'None of its first rows is a row of times. Let the time run down the rows.',
    );
  }
  const records = await readRecords(source, grid, found, pacer);
  const output = new BlobWriter();
  const write = (cells: string[]): void => output.add(`${cells.map(textCell).join('\t')}\n`);
  write([found.name, ...namesOf(records, found.columns[0])]);
  const timesInASlice = Math.ceil(CELLS_IN_A_SLICE / records.length);
  for (const [at, column] of found.columns.entries()) {
    write([found.times[at], ...records.map((cells) => cells[column] ?? '')]);
    if (at % timesInASlice === 0) await pacer.pause();
  }
  return output.toBlob();
}
