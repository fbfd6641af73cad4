import { formatValue } from '../base/format';
import type { ResultColumn, ResultTable } from '../functions/common/outcome';
import { spacingOf } from '../series/spacing';
import type { Table } from '../series/table';
import { axisName, briefWriter } from '../series/time-text';
import { MOST_SHOWN_COLUMNS, type TableRow } from './protocol';

const PREVIEW_ROWS = 6;
const PREVIEW_SERIES = 12;

/** An end on the same day as the start before it needs only its time of day. */
function withoutRepeatedDate(cell: string, before?: string): string {
  const [date, timeOfDay] = cell.split(' ');
  return timeOfDay && before?.startsWith(`${date} `) ? timeOfDay : cell;
}

export function tableRows(table: ResultTable, start: number, count: number): TableRow[] {
  const writeTime = briefWriter(table.axis, table.step);
  const isOneValue = table.length === 1 && table.columns.length <= 2;
  function write(column: ResultColumn, row: number): string {
    if (column.kind === 'text') return column.at(row);
    const value = column.at(row);
    if (column.kind === 'time') return writeTime(value);
    const isData = column.kind === 'optional';
    if (isData && Number.isNaN(value)) return '';
    // Results get fewer digits than data, so that a table of six of them fits a small screen.
    return formatValue(value, isOneValue ? 17 : isData ? 7 : 5);
  }
  const columns = table.columns.slice(0, MOST_SHOWN_COLUMNS);
  return Array.from({ length: Math.max(0, Math.min(count, table.length - start)) }, (_, offset) => {
    const index = start + offset;
    return {
      index,
      cells: columns
        .map((column) => write(column, index))
        .map((cell, at, cells) =>
          columns[at].kind === 'time' ? withoutRepeatedDate(cell, cells[at - 1]) : cell,
        ),
      span: table.spanOf?.(index),
      outage: table.bridgesOutage?.(index) ?? false,
    };
  });
}

/** The heading and first rows of the series that lie on the same rows as a table's first. */
export function previewOf({ axis, series }: Table): string[][] {
  const { times } = series[0];
  const shown = series.filter((each) => each.times === times).slice(0, PREVIEW_SERIES);
  const writeTime = briefWriter(axis, spacingOf(times).step);
  const rows = Array.from(times.subarray(0, PREVIEW_ROWS), (time, row) => [
    writeTime(time),
    ...shown.map(({ values }) => (Number.isNaN(values[row]) ? '' : String(values[row]))),
  ]);
  return [[axisName(axis), ...shown.map(({ name }) => name)], ...rows];
}
