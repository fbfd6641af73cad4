import { isValue } from '../cells/cell-kind';
import { FileFault } from '../terms/fault';
import type { ImportSettings } from '../terms/settings';
import { findBody, findProfile, fitOf, type Profile } from './body';
import { NO_HEADER, readHeader, type Header } from './column-names';
import { findHeaderRow, repeatsHeader } from './header-row';
import type { Separator } from './records';
import type { SampleRow } from './sample-rows';

/** Where the table lies in a file's first lines, for one separator. */
export interface Grid {
  readonly separator: Separator;
  /** All the first lines, with their skipped columns. */
  readonly rows: readonly SampleRow[];
  /** The cells of the skipped columns, row by row. */
  readonly beside: readonly (readonly string[])[];
  readonly profile: Profile;
  readonly header: Header;
  readonly headerRow: SampleRow | null;
  /** Titles, comments and settings. */
  readonly preamble: readonly SampleRow[];
  readonly firstDataLine: number;
  /** The rows that fit the profile. */
  readonly body: readonly SampleRow[];
}

/** A header higher up, with data below it, is that of a first, short table. */
function hasEarlierTable(rows: readonly SampleRow[], header: number): boolean {
  const names = new Set(rows[header].cells.filter(Boolean));
  const earlier = rows.findIndex((row) => repeatsHeader(row.cells, names));
  if (earlier < 0 || earlier >= header - 1) return false;
  const { cells, kinds } = rows[earlier + 1];
  return (
    kinds.some(isValue) &&
    !rows[earlier].kinds.some(isValue) &&
    cells.length === rows[earlier].cells.length
  );
}

function givenHeaderRow(rows: readonly SampleRow[], line: number): number {
  const index = rows.findIndex((row) => row.line === line);
  if (index >= 0 || line === 0) return index;
  throw new FileFault(`Line ${line} has no names on it. Choose another header line.`);
}

/** The index of the header, -1 for none, or null where the rows hold no values. */
function guessHeaderRow(rows: readonly SampleRow[], isSpaced: boolean): number | null {
  const profile = findProfile(rows);
  const start = findBody(rows, profile, true);
  if (start < 0) return null;
  const header = findHeaderRow(rows, start, profile, isSpaced);
  if (header < 0 || !hasEarlierTable(rows, header)) return header;
  return guessHeaderRow(rows.slice(0, header), isSpaced) ?? header;
}

/** The rows below a header, up to any later header that has other columns. */
function rowsOfFirstTable(rows: readonly SampleRow[], header: number): SampleRow[] {
  const below = rows.slice(header + 1);
  if (header < 0) return below;
  const { cells } = rows[header];
  const names = new Set(cells.filter(Boolean));
  const isOtherHeader = (row: SampleRow): boolean =>
    !row.kinds.some(isValue) &&
    row.cells.join() !== cells.join() &&
    repeatsHeader(row.cells, names);
  const firstValues = below.findIndex(({ kinds }) => kinds.some(isValue));
  const end = below.findIndex((row, at) => at > firstValues && isOtherHeader(row));
  return end < 0 ? below : below.slice(0, end);
}

function withoutColumns(rows: readonly SampleRow[], columns: readonly number[]): SampleRow[] {
  const skipped = new Set(columns);
  return rows
    .map((row) => ({
      ...row,
      cells: row.cells.map((cell, column) => (skipped.has(column) ? '' : cell)),
      kinds: row.kinds.map((kind, column) => (skipped.has(column) ? 'empty' : kind)),
    }))
    .filter(({ cells }) => cells.some(Boolean));
}

/** Null where the rows hold no values. */
export function findGrid(
  all: readonly SampleRow[],
  separator: Separator,
  { headerLine, skipColumns = [] }: ImportSettings,
): Grid | null {
  const rows = skipColumns.length > 0 ? withoutColumns(all, skipColumns) : all;
  const isSpaced = separator === ' ';
  const header =
    headerLine === undefined ? guessHeaderRow(rows, isSpaced) : givenHeaderRow(rows, headerLine);
  if (header === null) return null;
  // From here on nothing depends on whether the header was guessed or given.
  const below = rowsOfFirstTable(rows, header);
  const profile = findProfile(below);
  const sure = findBody(below, profile, false);
  if (sure < 0) return null;

  const isData = (row: SampleRow): boolean => fitOf(row, profile) !== 'none';
  const isNoSetting = (row: SampleRow): boolean =>
    fitOf(row, profile) === 'exact' || isValue(row.kinds[0]);
  const first = below.findIndex(
    (row, at) => at === sure || (isData(row) && (header >= 0 || isNoSetting(row))),
  );
  const body = below.slice(first).filter(isData);
  const above = below.slice(0, first);
  const beside = all.map(({ cells }) => skipColumns.map((column) => cells[column] ?? ''));
  const common = {
    separator,
    rows: all,
    beside: beside.filter((cells) => cells.some(Boolean)),
    profile,
    body,
  };
  if (header < 0) {
    return {
      ...common,
      header: NO_HEADER,
      headerRow: null,
      preamble: above,
      firstDataLine: body[0].line,
    };
  }
  const headerRow = rows[header];
  return {
    ...common,
    header: readHeader([headerRow, ...above], body, profile, isSpaced),
    headerRow,
    preamble: rows.slice(0, header),
    // Rows of empty cells are not in the sample, but count as rows.
    firstDataLine: body[0].followsRule ? body[0].line : (above.at(-1) ?? headerRow).lastLine + 1,
  };
}
