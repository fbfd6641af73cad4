import { downloadOf } from '../engine/download';
import { Job } from '../engine/jobs';
import type { Outcome, ResultColumn, ResultTable } from '../functions/common/outcome';
import type { Axis } from '../series/table';
import { isoWriter } from '../series/time-text';
import { guarded } from './error';
import type { Cell, QueryResult } from './surface';

export function timeCellWriter(axis: Axis): (time: number) => Cell {
  const write = axis.kind === 'clock' ? isoWriter(axis) : Number;
  return (time) => (Number.isFinite(time) ? write(time) : null);
}

function* rowsOf({ axis, columns, length }: ResultTable): Iterator<Record<string, Cell>> {
  const timeCell = timeCellWriter(axis);
  function cell(column: ResultColumn, row: number): Cell {
    if (column.kind === 'time') return timeCell(column.at(row));
    const value = column.at(row);
    return value === '' || (column.kind === 'optional' && Number.isNaN(value)) ? null : value;
  }
  for (let row = 0; row < length; row++) {
    yield Object.fromEntries(columns.map((column) => [column.name, cell(column, row)]));
  }
}

export function queryResultOf(
  { sentence, smallPrint, advice, table }: Outcome,
  heading: string,
  readingNotices: readonly string[],
): QueryResult {
  const download: QueryResult['download'] = (format) =>
    guarded('query', () => new Job().run(downloadOf(table, heading, format)));
  return {
    sentence,
    notices: [
      ...(smallPrint ? [smallPrint] : []),
      ...advice.map(({ text }) => text),
      ...readingNotices,
    ],
    columns: table.columns.map(({ name }) => name),
    rows: { [Symbol.iterator]: () => rowsOf(table) },
    csv: () => guarded('query', async () => (await download('csv')).text()),
    download,
  };
}
