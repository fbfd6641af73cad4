import { InputError } from '../base/errors';
import type { Threads } from '../base/work';
import { Job } from '../engine/jobs';
import { OpenTables } from '../engine/open-tables';
import { PlanRunner } from '../engine/plan-runner';
import type { FileReading, SourceFile } from '../engine/protocol';
import { filesRead, readQuery } from '../functions/draft';
import { toPlan } from '../functions/to-plan';
import {
  buildCatalog,
  preferJoined,
  type Catalog,
  type CatalogFile,
  type CatalogTable,
} from '../query/catalog';
import { describeSpacing } from '../series/summary';
import { guarded, WarplineError } from './error';
import { queryResultOf, timeCellWriter } from './query-result';
import type { Data, FileInput, OpenOptions, TableInfo } from './surface';

type ReadFile = CatalogFile & FileReading;

function sourceOf(input: FileInput): SourceFile {
  const { name, content, settings = {} } = Object(input) as FileInput;
  const isBytes = content instanceof ArrayBuffer || ArrayBuffer.isView(content);
  if (typeof name === 'string' && content instanceof Blob) return { name, settings, blob: content };
  if (typeof name === 'string' && (typeof content === 'string' || isBytes)) {
    return { name, settings, blob: new Blob([content as BlobPart]) };
  }
  throw new InputError(
    'Give each file as { name, content }, where content is text, bytes or a Blob. In Node a path will do.',
  );
}

function describeTable(table: CatalogTable, file: ReadFile): TableInfo {
  const timeCell = timeCellWriter(table.axis);
  return {
    name: table.name,
    file: file.name,
    joins: table.parts?.map(({ name }) => name) ?? [],
    rows: table.rows,
    series: table.series.map((series) => ({
      name: series.name,
      unit: series.unit ?? null,
      count: series.count,
      from: timeCell(series.span.from),
      to: timeCell(series.span.to),
      spacing: describeSpacing(table.axis, series),
    })),
    settings: file.report.understood,
  };
}

function catalogOf(files: readonly ReadFile[], join?: boolean): Catalog {
  const catalog = buildCatalog(files);
  if (!join) return catalog;
  if (catalog.length === 1 || catalog.some(({ parts }) => parts)) return preferJoined(catalog);
  throw new InputError(
    'Nothing can be joined: no tables have the same columns and follow each other in time.',
  );
}

function dataOf(
  tables: OpenTables,
  files: readonly ReadFile[],
  catalog: Catalog,
  threads?: Threads,
): Data {
  const runner = new PlanRunner(tables);
  const closing = new AbortController();

  function noticesOf({ id, name, notices }: ReadFile): string[] {
    const renamed = catalog
      .filter((table) => table.fileId === id && table.name !== table.ownName)
      .map(
        (table) =>
          `A later file has the table name ${table.ownName}, so this one is ${table.name}.`,
      );
    return [
      ...notices.map(({ text, isDoubt }) => (isDoubt ? `WARNING. ${text}` : text)),
      ...renamed,
    ].map((text) => `${name}: ${text}`);
  }

  return {
    tables: catalog.map((table) => describeTable(table, files[table.fileId])),
    notices: files.flatMap(noticesOf),
    query: (text, { signal, onProgress } = {}) =>
      guarded('query', async () => {
        if (closing.signal.aborted) {
          throw new WarplineError('closed', 'These files have been closed. Open them again.');
        }
        const draft = readQuery(catalog, String(text));
        const plan = toPlan(draft);
        const stop = signal ? AbortSignal.any([signal, closing.signal]) : closing.signal;
        const outcome = await runner.run(new Job({ signal: stop, onProgress, threads }), plan);
        const used = [...filesRead(draft)].map((id) => files[id]);
        return queryResultOf(outcome, plan.heading, used.flatMap(noticesOf));
      }),
    async close() {
      closing.abort();
      runner.forgetStages();
      for (const { id } of files) tables.close(id);
    },
  };
}

/** Reads files, so that queries can be asked of them. */
export function open(inputs: readonly FileInput[], options?: OpenOptions): Promise<Data> {
  return openWith(undefined, inputs, options);
}

export function openWith(
  threads: Threads | undefined,
  inputs: readonly FileInput[],
  options: OpenOptions = {},
): Promise<Data> {
  return guarded('file', async () => {
    const sources = [inputs].flat().map(sourceOf);
    const tables = new OpenTables();
    const files: ReadFile[] = [];
    for (const [id, source] of sources.entries()) {
      const job = new Job({
        threads,
        signal: options.signal,
        onProgress: (fraction) => options.onProgress?.((id + fraction) / sources.length),
      });
      await job.pause();
      const reading = await tables.open(job, id, source, []);
      files.push({ ...reading, id, name: source.name, firstSerial: 0 });
    }
    return dataOf(tables, files, catalogOf(files, options.join), threads);
  });
}
