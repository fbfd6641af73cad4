import Papa from 'papaparse';
import type { Work } from '../base/work';
import type { ResultColumn, ResultTable } from '../functions/common/outcome';
import { isoWriter } from '../series/time-text';
import { textBlob } from './text-blob';

/** PapaParse's own pattern misses a formula that has a line break in it. */
const FORMULA = /^\s*[=+\-@]|^[\t\r]/;

export function csvOf(table: ResultTable): Work<Blob> {
  const writeTime = isoWriter(table.axis);
  function write({ kind, at }: ResultColumn, row: number): string {
    const value = at(row);
    if (kind === 'time') return writeTime(value);
    return kind === 'optional' && Number.isNaN(value) ? '' : String(value);
  }
  // Only the heading holds users' text; every other cell is a number or a time.
  const heading = Papa.unparse([table.columns.map(({ name }) => name)], {
    escapeFormulae: FORMULA,
  });
  return textBlob('text/csv', table.length + 1, (line) =>
    line === 0 ? heading : table.columns.map((column) => write(column, line - 1)).join(','),
  );
}
