import { sum } from 'd3-array';
import type { Bytes } from '../base/bytes';
import { InputError } from '../base/errors';
import type { SeriesAddress, TableAddress } from '../functions/common/plan';
import type { Database } from '../remote/access/database';
import type { OpenSeries } from '../remote/access/open-remote';
import { joinTables } from '../series/join';
import type { Series, StateSeries, Table } from '../series/table';
import type { Job } from './jobs';
import type { FileReading, SourceFile } from './protocol';
import { openSource, type Source } from './source';

/** The open sources' columns. */
export class OpenTables {
  private readonly sources = new Map<number, Source>();
  private readonly joined = new Map<string, { key: string; table: Table }>();

  /** `reach` gives the server that references may lead to, if there is one. */
  constructor(private readonly reach?: () => Promise<Database | undefined>) {}

  /** The files in `leaving` will be closed once this one is open, so they do not count as open. */
  async open(
    job: Job,
    fileId: number,
    file: SourceFile<Bytes>,
    leaving: readonly number[],
  ): Promise<FileReading> {
    const staying = [...this.sources].filter(([id]) => id !== fileId && !leaving.includes(id));
    const series = staying.flatMap(([, { tables }]) => tables.flatMap((table) => table.series));
    const openValues = sum(series, ({ values }) => values.length);
    const source = await openSource(job, file, { openValues, reach: this.reach });
    this.sources.set(fileId, source);
    return source.reading;
  }

  /** Closes one table of a file, or the whole file. */
  close(fileId: number, tableName?: string): void {
    this.joined.clear();
    const source = this.sources.get(fileId);
    const tables = source?.tables.filter(({ name }) => name !== (tableName ?? name)) ?? [];
    if (source && tables.length > 0) this.sources.set(fileId, { ...source, tables });
    else this.sources.delete(fileId);
  }

  /** The series, if its values are on a server. */
  remote({ fileId, series, parts }: SeriesAddress): OpenSeries | undefined {
    if (parts?.some((part) => this.sources.get(part.fileId)?.remote)) {
      throw new InputError('Tables in IoTDB cannot be joined. Name one of them.');
    }
    return this.sources.get(fileId)?.remote?.[series];
  }

  load({ series, parts, ...address }: SeriesAddress): Series | StateSeries {
    const table = parts ? this.joinedTable(address.table, parts) : this.table(address);
    return table.series[series] ?? table.states?.[series - table.series.length];
  }

  private table({ fileId, table }: TableAddress): Table {
    const found = this.sources.get(fileId)?.tables.find(({ name }) => name === table);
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
