import { sum } from 'd3-array';
import { InputError } from '../base/errors';
import { sequence } from '../base/numbers';
import { portion } from '../base/work';
import type { Input } from '../functions/common/outcome';
import type { PlannedInput } from '../functions/common/plan';
import { readFile } from '../read/read-file';
import { summarize, type TableSummary } from '../series/summary';
import type { Table } from '../series/table';
import type { Job } from './jobs';
import type { FileReading, SourceFile } from './protocol';
import { previewOf } from './table-rows';

const READING_SHARE = 0.9;

/** The open files' columns. */
export class OpenTables {
  private readonly files = new Map<number, readonly Table[]>();

  /** The files in `leaving` will be closed once this one is open, so they do not count as open. */
  async open(
    job: Job,
    fileId: number,
    file: SourceFile,
    leaving: readonly number[],
  ): Promise<FileReading> {
    const staying = [...this.files].filter(([id]) => id !== fileId && !leaving.includes(id));
    const series = staying.flatMap(([, tables]) => tables.flatMap((table) => table.series));
    const outcome = await readFile(file, file.settings, {
      openValues: sum(series, ({ values }) => values.length),
      pace: (fraction) => job.pace(fraction * READING_SHARE),
    });
    const kept = outcome.tables.filter((table) => !file.closedTables?.includes(table.name));
    const tables = kept.length > 0 ? kept : outcome.tables;
    const summaries: TableSummary[] = [];
    for (const table of tables) {
      summaries.push(await job.run(portion(summarize(table), READING_SHARE, 1)));
    }
    this.files.set(fileId, tables);
    const { notices, report } = outcome;
    return { tables: summaries, notices, report, preview: previewOf(tables[0]) };
  }

  /** Closes one table of a file, or the whole file. */
  close(fileId: number, tableName?: string): void {
    const rest = this.files.get(fileId)?.filter(({ name }) => name !== (tableName ?? name)) ?? [];
    if (rest.length > 0) this.files.set(fileId, rest);
    else this.files.delete(fileId);
  }

  load(input: PlannedInput): Input {
    const { source } = input;
    if (source.kind === 'list') {
      const values = Float64Array.from(source.values);
      return { ...input, points: { times: sequence(values.length), values } };
    }
    const table = this.files.get(source.fileId)?.find(({ name }) => name === source.table);
    if (!table) throw new InputError(`${input.label} is no longer open. Open its file again.`);
    return { ...input, points: table.series[source.series] };
  }
}
