import { range, sum } from 'd3-array';
import { isValue } from '../cells/cell-kind';
import type { Grid } from '../layout/grid';
import { countNumbers, isUnitsRow, repeatsHeader } from '../layout/header-row';
import { filledWidth, type SampleRow } from '../layout/sample-rows';
import type { ImportSettings } from '../terms/settings';

// Other places where the table may lie than the first guess has it.

const MOST_HEADERS = 3;
const MOST_COLUMNS_BESIDE = 6;

/** Rows of names that come after some values, as a header does after a table of settings. */
function laterHeaders({ rows, headerRow, header, separator }: Grid): number[] {
  const names = new Set(header.names.filter(Boolean));
  const firstValues = rows.findIndex((row) => countNumbers(row) > 0);
  const isNames = (row: SampleRow): boolean =>
    countNumbers(row) === 0 && filledWidth(row.cells) > 1;
  const isHeader = (row: SampleRow, at: number): boolean =>
    at > firstValues &&
    row.line > (headerRow?.line ?? 0) &&
    isNames(row) &&
    rows.slice(at + 1, at + 4).some((below) => countNumbers(below) > 0) &&
    (!isNames(rows[at + 1]) || isUnitsRow(rows[at + 1].cells)) &&
    !isUnitsRow(row.cells) &&
    !repeatsHeader(row.cells, names);
  // Spaces cut any remark into as many names as one likes.
  return separator === ' '
    ? []
    : rows
        .filter(isHeader)
        .slice(-MOST_HEADERS)
        .map(({ line }) => line);
}

/** Pairs of a name and a value that stand beside the first rows of data, and then end. */
function holdSettings(columns: readonly number[], rows: readonly SampleRow[]): boolean {
  const inData = (row: SampleRow): boolean =>
    row.kinds.some((kind, column) => isValue(kind) && !columns.includes(column));
  const data = rows.filter(inData);
  return columns.slice(0, -1).some((column) => {
    const pairs = data.filter(({ kinds, cells }) => kinds[column] === 'text' && cells[column + 1]);
    const isList = new Set(pairs.map(({ cells }) => cells[column])).size === pairs.length;
    return pairs.length > 1 && isList && data.indexOf(pairs[0]) < 3;
  });
}

function settingsBeside({ rows }: Grid): number[] {
  const full = rows.filter((row) => countNumbers(row) > 0);
  const last = full.slice(-Math.ceil(full.length / 4));
  const width = Math.max(...rows.map(({ cells }) => filledWidth(cells)));
  const isUsed = range(width).map((column) => last.some(({ cells }) => cells[column]));
  const left = range(isUsed.indexOf(true));
  const right = range(isUsed.lastIndexOf(true) + 1, width);
  // Without a gap, the columns on the right are likelier to be remarks on their rows.
  const hasGap = sum(rows, ({ cells }) => Number(Boolean(cells[right[0]]))) === 0;
  return [left, hasGap ? right : []]
    .filter((side) => side.length <= MOST_COLUMNS_BESIDE && holdSettings(side, rows))
    .flat();
}

export function gridRivals(grid: Grid, settings: ImportSettings): ImportSettings[] {
  const skipColumns = settings.skipColumns ? [] : settingsBeside(grid);
  // Too few names may be a setting above rows that have none.
  const none = grid.headerRow && filledWidth(grid.header.names) < grid.profile.length ? [0] : [];
  const headers = settings.headerLine === undefined ? [...laterHeaders(grid), ...none] : [];
  return [
    ...(skipColumns.length > 0 ? [{ skipColumns }] : []),
    ...headers.map((headerLine) => ({ headerLine })),
  ];
}
