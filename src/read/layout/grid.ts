import { isValue } from '../cells/cell-kind';
import { FileFault } from '../fault';
import { findBody, findProfile, fitOf, type Profile } from './body';
import { NO_HEADER, readHeader, type Header } from './column-names';
import { findHeaderRow, repeatsHeader } from './header-row';
import type { Separator } from './records';
import type { SampleRow } from './sample-rows';

/** Where the table lies in a file's first lines, for one separator. */
export interface Grid {
  readonly separator: Separator;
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

/** Null where the rows hold no values. */
export function findGrid(
  rows: readonly SampleRow[],
  separator: Separator,
  headerLine: number | undefined,
): Grid | null {
  const isSpaced = separator === ' ';
  const given = headerLine === undefined ? -1 : givenHeaderRow(rows, headerLine);
  const candidates = rows.slice(given + 1);
  const profile = findProfile(candidates);
  const found = findBody(candidates, profile);
  if (found < 0) return null;
  const sure = found + given + 1;

  const header = headerLine === undefined ? findHeaderRow(rows, sure, profile, isSpaced) : given;
  if (header >= 0) {
    const names = new Set(rows[header].cells.filter(Boolean));
    const next = rows.findIndex(
      (row, at) =>
        at > header + 1 &&
        !row.kinds.some(isValue) &&
        row.cells.length !== rows[header].cells.length &&
        row.cells.length > 2 &&
        repeatsHeader(row.cells, names),
    );
    const end = headerLine === undefined && hasEarlierTable(rows, header) ? header : next;
    const firstTable = end < 0 ? null : findGrid(rows.slice(0, end), separator, headerLine);
    if (firstTable) return firstTable;
  }

  const isData = (row: SampleRow): boolean => fitOf(row, profile) !== 'none';
  const isBare = (row: SampleRow): boolean =>
    fitOf(row, profile) === 'exact' || isValue(row.kinds[0]);
  const first = rows.findIndex(
    (row, at) => at > header && (at === sure || (isData(row) && (header >= 0 || isBare(row)))),
  );
  const body = rows.slice(first).filter(isData);
  return {
    separator,
    profile,
    header: header < 0 ? NO_HEADER : readHeader(rows.slice(header, first), body, profile, isSpaced),
    headerRow: rows[header] ?? null,
    preamble: rows.slice(0, header < 0 ? first : header),
    firstDataLine: header < 0 ? rows[first].line : rows[first - 1].lastLine + 1,
    body,
  };
}
