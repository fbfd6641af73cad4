import { greatest, max, sum } from 'd3-array';
import type { Bytes } from '../../base/bytes';
import { portion } from '../../base/work';
import { EVERYTHING } from '../../series/interval';
import { summarize, type SeriesSummary, type TableSummary } from '../../series/summary';
import type { ClockAxis, Series, Table } from '../../series/table';
import { DatabaseError, type Database } from './database';
import { readReference } from './reference';
import { RemoteSeries, type Errand } from './remote-series';

/** A series of up to this many points is summarised exactly, and a longer one from as many. */
const HEAD_ROWS = 5_000;
const OUTLINE_POINTS = 40;

export interface OpenSeries {
  readonly remote: RemoteSeries;
  readonly summary: SeriesSummary;
}

interface RemoteTable {
  readonly summary: TableSummary;
  readonly series: readonly OpenSeries[];
  /** The first rows of each series. */
  readonly head: Table;
}

export function areSameTimes(a: Float64Array, b: Float64Array): boolean {
  return a.length === b.length && a.every((time, row) => time === b[row]);
}

/** Extends the summary of a series' first rows to all of it. Its spacing and spread are estimates. */
async function extended(
  remote: RemoteSeries,
  head: SeriesSummary,
  headRows: number,
): Promise<SeriesSummary> {
  const extent = await remote.extent(EVERYTHING);
  if (extent.count <= headRows) return head;
  const { buckets } = await remote.overview(extent, OUTLINE_POINTS);
  const count = sum(buckets, (bucket) => bucket.count);
  const mean = sum(buckets, (bucket) => bucket.count * bucket.mean) / count;
  const drift = sum(buckets, (bucket) => bucket.count * (bucket.mean - mean) ** 2) / count;
  const extreme = greatest(buckets, (each) => Math.max(each.greatest - mean, mean - each.least));
  return {
    ...head,
    evenRows:
      head.evenRows && Math.round((extent.to - extent.from) / head.step) === extent.count - 1,
    count,
    span: { from: extent.from, to: extent.to },
    mean,
    deviation: Math.sqrt(drift + (head.deviation || 0) ** 2),
    extremeAt: extreme?.from ?? extent.from,
    outline: Float32Array.from(buckets, (bucket) => bucket.mean - mean),
  };
}

export async function openRemote(
  errand: Errand,
  database: Database | undefined,
  file: { readonly name: string; readonly blob: Bytes },
  axis: ClockAxis,
): Promise<RemoteTable> {
  const { server, series: stored } = await readReference(file.name, file.blob);
  const name = stored[0].table;
  const about = await database?.about();
  if (!database || about?.address !== server) {
    throw new DatabaseError(
      `${name} is in IoTDB at ${server}. Run warpline --iotdb ${server} --user NAME, and open ` +
        'this work at the address that it prints.',
    );
  }
  const remotes = stored.map((each) => new RemoteSeries(database, each, about.tick));
  const heads: Series[] = [];
  for (const remote of remotes) {
    const { times, values } = await remote.first(HEAD_ROWS, EVERYTHING);
    const alike = heads.find((each) => areSameTimes(each.times, times));
    const { name, kind } = remote.stored;
    heads.push({ name, kind, values, times: alike?.times ?? times });
    await errand.pace(heads.length / remotes.length / 2);
  }
  const head: Table = { name, axis, rows: 0, series: heads };
  const summary = await errand.run(portion(summarize(head), 0.5, 0.5));

  const series: OpenSeries[] = [];
  for (const [at, remote] of remotes.entries()) {
    series.push({
      remote,
      summary: await extended(remote, summary.series[at], heads[at].times.length),
    });
    await errand.pace(0.5 + series.length / remotes.length / 2);
  }
  const summaries = series.map((each) => each.summary);
  const rows = max(summaries, ({ count }) => count) ?? 0;
  return { summary: { ...summary, rows, series: summaries }, series, head };
}
