import type { Bytes } from '../base/bytes';
import { portion } from '../base/work';
import { checkSettings } from '../read/check-settings';
import { readFile } from '../read/read-file';
import type { Database } from '../remote/access/database';
import type { OpenSeries } from '../remote/access/open-remote';
import { summarize, type TableSummary } from '../series/summary';
import type { Table } from '../series/table';
import type { Job } from './jobs';
import type { FileReading, SourceFile } from './protocol';
import { previewOf } from './table-rows';

const READING_SHARE = 0.9;

/** Something opened: a file, or a table on a server. */
export interface Source {
  readonly reading: FileReading;
  /** The tables whose values are in memory. */
  readonly tables: readonly Table[];
  /** The series of its one table, where their values stay on a server. */
  readonly remote?: readonly OpenSeries[];
}

export interface Means {
  /** How many values the other sources hold. */
  readonly openValues: number;
  reach?(): Promise<Database | undefined>;
}

async function readValues(
  job: Job,
  file: SourceFile<Bytes>,
  { openValues }: Means,
): Promise<Source> {
  const outcome = await readFile(file, file.settings, {
    openValues,
    // On two cores, fetching the bytes keeps the second busy.
    threads: () => ((job.threads?.count ?? 0) > 1 ? job.threads : undefined),
    pace: (fraction) => job.pace(fraction * READING_SHARE),
  });
  const kept = outcome.tables.filter((table) => !file.closedTables?.includes(table.name));
  const tables = kept.length > 0 ? kept : outcome.tables;
  const summaries: TableSummary[] = [];
  for (const table of tables) {
    summaries.push(await job.run(portion(summarize(table), READING_SHARE, 1)));
  }
  const { notices, report } = outcome;
  return { tables, reading: { tables: summaries, notices, report, preview: previewOf(tables[0]) } };
}

async function followReference(
  job: Job,
  file: SourceFile<Bytes>,
  { reach }: Means,
): Promise<Source> {
  checkSettings(file.settings);
  const { zone = 'UTC' } = file.settings;
  const { openRemote } = await import('../remote/access/open-remote');
  const { summary, series, head } = await openRemote(job, await reach?.(), file, {
    kind: 'clock',
    zone,
  });
  const columns = head.series.map(({ name }) => ({ name, role: 'value' as const }));
  const report = { understood: { zone }, columns };
  const reading = { tables: [summary], notices: [], report, preview: previewOf(head) };
  return { tables: [], remote: series, reading };
}

export function openSource(job: Job, file: SourceFile<Bytes>, means: Means): Promise<Source> {
  return (file.name.endsWith('.iotdb') ? followReference : readValues)(job, file, means);
}
