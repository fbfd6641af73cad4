import { sum } from 'd3-array';
import { InputError } from '../base/errors';
import { portion } from '../base/work';
import type { SeriesAddress, TableAddress } from '../functions/common/plan';
import { readFile } from '../read/read-file';
import { summarize, type TableSummary } from '../series/summary';
import { joinTables } from '../series/join';
import type { Series, StateSeries, Table } from '../series/table';
import type { Job } from './jobs';
import type { FileReading, SourceFile } from './protocol';
import { previewOf } from './table-rows';

const READING_SHARE = 0.9;

/** The open files' columns. */
export class OpenTables {
  private readonly files = new Map<number, readonly Table[]>();
  private readonly joined = new Map<string, { key: string; table: Table }>();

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
    this.joined.clear();
    const rest = this.files.get(fileId)?.filter(({ name }) => name !== (tableName ?? name)) ?? [];
    if (rest.length > 0) this.files.set(fileId, rest);
    else this.files.delete(fileId);
  }

  load({ series, parts, ...address }: SeriesAddress): Series | StateSeries {
    const table = parts ? this.joinedTable(address.table, parts) : this.table(address);
    return table.series[series] ?? table.states?.[series - table.series.length];
  }

  private table({ fileId, table }: TableAddress): Table {
    const found = this.files.get(fileId)?.find(({ name }) => name === table);
    if (found) return found;
    throw new InputError(`The table ${table} is no longer open. Open its file again.`);
  }

  private joinedTable(name: string, parts: readonly TableAddress[]): Table {
    const key = JSON.stringify(parts);
    const known = this.joined.get(name);
    if (known?.key === key) return known.table;
    const table = joinTables(
      name,
      parts.map((part) => this.table(part)),
    );
    this.joined.set(name, { key, table });
    return table;
  }
}
