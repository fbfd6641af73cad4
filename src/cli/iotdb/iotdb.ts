import type {
  Bucket,
  Database,
  Extent,
  Selection,
  StoredSeries,
  Sums,
} from '../../core/remote/access/database';
import type { Points } from '../../core/series/table';
import { clockOf, type Clock } from './clock';
import { mergeBuckets } from './merge-buckets';
import { Schema } from './schema';
import {
  asDouble,
  bucketsSql,
  extentSql,
  isFinite,
  pointsSql,
  sumsSql,
  type SqlColumn,
} from './sql';
import type { Cell } from './wire/blocks';
import { ServerError, writeAddress } from './wire/faults';
import { rowsOf, type Answer, type Login } from './wire/client';
import { ClientPool } from './wire/client-pool';

type Request<Name extends keyof Database> = Parameters<Database[Name]>[0];

/** An Apache IoTDB, reached by Thrift. */
export class Iotdb implements Database {
  private readonly schema: Schema;

  private constructor(
    private readonly login: Login,
    private readonly clients: ClientPool,
    private readonly clock: Clock,
  ) {
    this.schema = new Schema(clients);
  }

  static async connect(login: Login): Promise<Iotdb> {
    const clients = new ClientPool(login);
    const clock = await clients.use('tree', ({ precision }) => clockOf(precision));
    return new Iotdb(login, clients, clock);
  }

  close(): void {
    this.clients.close();
  }

  async about(): ReturnType<Database['about']> {
    return { address: writeAddress(this.login), tick: this.clock.tick };
  }

  list(request: Request<'list'>): ReturnType<Database['list']> {
    return this.schema.list(request);
  }

  async extent({ series, range }: Selection): Promise<Extent> {
    const column = await this.schema.column(series);
    const [row] = rowsOf(
      await this.select(column, series, extentSql(column, this.clock.ticks(range))),
    );
    return this.extentOf(row);
  }

  async read({ series, range, most }: Request<'read'>): Promise<Points> {
    const column = await this.schema.column(series);
    const sql = pointsSql(column, this.clock.ticks(range), most);
    const { blocks } = await this.select(column, series, sql);
    const length = blocks.reduce((total, block) => total + block.times.length, 0);
    const [times, values] = [new Float64Array(length), new Float64Array(length)];
    let count = 0;
    for (const { columns, times: ownTimes } of blocks) {
      const [cells, ticks = ownTimes] = columns;
      for (let row = 0; row < cells.length; row++, count++) {
        const value = Number(cells[row] ?? NaN);
        times[count] = this.clock.micros(ticks[row]);
        values[count] = Number.isFinite(value) ? value : NaN;
      }
    }
    // The next page starts at a whole microsecond, so this one must not end within one.
    if (length === most && times[0] < times[length - 1]) count = times.indexOf(times[length - 1]);
    return { times: times.subarray(0, count), values: values.subarray(0, count) };
  }

  async buckets({ series, range, origin, width }: Request<'buckets'>): Promise<Bucket[]> {
    const stored = await this.schema.column(series);
    const column =
      series.kind === 'boolean' ? { ...stored, value: asDouble(stored.value) } : stored;
    const { clock } = this;
    const grid = {
      origin: clock.ticks({ from: origin, to: origin }).from,
      width: clock.duration(width),
    };
    const ask = async (filter: string[]): Promise<Bucket[]> => {
      const sql = bucketsSql(column, clock.ticks(range), grid, filter);
      const rows = rowsOf(await this.select(column, series, sql));
      const cells = Math.floor((range.to - origin) / width) + 1;
      if (column.dialect === 'tree' && rows.length < cells)
        throw new ServerError('lost', this.login);
      return rows
        .filter(([count]) => Number(count) > 0)
        .map((row) => {
          const [first, last, least, greatest, mean] = row.slice(3).map(Number);
          return { ...this.extentOf(row), first, last, least, greatest, mean };
        });
    };
    // A filter keeps the server from using its statistics, so it is tried without one first.
    const buckets = await ask([]);
    const isClean = buckets.every(({ mean }) => Number.isFinite(mean));
    return mergeBuckets(isClean ? buckets : await ask([isFinite(column.value)]), origin, width);
  }

  async sums({ pair, centres, range }: Request<'sums'>): Promise<Sums | null> {
    const columns = await Promise.all(pair.map((series) => this.schema.column(series)));
    const isTree = columns.every(({ dialect }) => dialect === 'tree');
    if (!isTree && pair[0].table !== pair[1].table) return null;
    const ask = async (filter: string[]): Promise<Omit<Sums, 'shared'>> => {
      const sql = sumsSql(columns, centres, this.clock.ticks(range), filter);
      const [row = []] = rowsOf(await this.select(columns[0], pair[0], sql));
      const [count = 0, a = 0, b = 0, aa = 0, bb = 0, ab = 0] = row.map(Number);
      return { count, a, b, aa, bb, ab };
    };
    const all = await ask([]);
    const filter = columns.map(({ value }) => isFinite(asDouble(value)));
    const sums = Number.isFinite(all.a + all.b) ? all : await ask(filter);
    return { ...sums, shared: all.count };
  }

  private extentOf([count, from, to]: Cell[] = []): Extent {
    if (!Number(count)) return { count: 0, from: Infinity, to: -Infinity };
    return { count: Number(count), from: this.clock.micros(from), to: this.clock.micros(to) };
  }

  private async select({ dialect }: SqlColumn, series: StoredSeries, sql: string): Promise<Answer> {
    const answer = await this.clients.query(dialect, sql);
    if (answer.names.length > 0) return answer;
    // The tree model hides what a user may not read, and reports success.
    throw new ServerError('hidden', this.login, `${series.table}.${series.name}`);
  }
}
