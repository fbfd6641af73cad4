import Papa from 'papaparse';
import type { Work } from '../base/work';
import type { ResultColumn, ResultTable } from '../functions/common/outcome';
import { isoWriter } from '../series/time-text';
import { textBlob } from './text-blob';

/** PapaParse's own pattern misses a formula that has a line break in it. */
const FORMULA = /^\s*[=+\-@]|^[\t\r]/;

function textCells(texts: readonly string[]): string {
  return Papa.unparse([texts], { escapeFormulae: FORMULA });
}

export function csvOf(table: ResultTable): Work<Blob> {
  const writeTime = isoWriter(table.axis);
  function write(column: ResultColumn, row: number): string {
    if (column.kind === 'text') return textCells([column.at(row)]);
    const value = column.at(row);
    if (column.kind === 'time') return writeTime(value);
    return column.kind === 'optional' && Number.isNaN(value) ? '' : String(value);
  }
  const heading = textCells(table.columns.map(({ name }) => name));
  return textBlob('text/csv', table.length + 1, (line) =>
    line === 0 ? heading : table.columns.map((column) => write(column, line - 1)).join(','),
  );
}
