import type { Bytes } from '../base/bytes';
import { InputError } from '../base/errors';
import type { Threads } from '../base/work';
import { EngineError } from '../engine/failure';
import { Job } from '../engine/jobs';
import { OpenTables } from '../engine/open-tables';
import { PlanRunner } from '../engine/plan-runner';
import { CANCELLED, type FileReading, type SourceFile } from '../engine/protocol';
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
import type { Server } from './server-tables';
import type { Data, FileInput, OpenOptions, Options, QueryResult, TableInfo } from './surface';

type ReadFile = CatalogFile & FileReading;

/** A file as the caller gives it, or as Node has opened it. */
export type GivenFile = Omit<FileInput, 'content'> & {
  readonly content: FileInput['content'] | Bytes;
};

function isLikeBlob(content: unknown): content is Bytes {
  return ['size', 'slice', 'arrayBuffer'].every((member) => member in Object(content));
}

function sourceOf(input: GivenFile): SourceFile<Bytes> {
  const { name, content, settings = {} } = Object(input) as GivenFile;
  const isBytes = content instanceof ArrayBuffer || ArrayBuffer.isView(content);
  if (typeof name === 'string' && isLikeBlob(content)) return { name, settings, blob: content };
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

function noticesOf({ id, name, notices }: ReadFile, catalog: Catalog): string[] {
  const renamed = catalog
    .filter((table) => table.fileId === id && table.name !== table.ownName)
    .map(
      (table) => `A later file has the table name ${table.ownName}, so this one is ${table.name}.`,
    );
  return [
    ...notices.map(({ text, isDoubt }) => (isDoubt ? `WARNING. ${text}` : text)),
    ...renamed,
  ].map((text) => `${name}: ${text}`);
}

/** A request to a server cannot be called back, so the caller does not wait for its end. */
function unlessAborted<T>(signal: AbortSignal, task: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const cancel = (): void => reject(new EngineError(CANCELLED));
    signal.addEventListener('abort', cancel);
    void task.then(resolve, reject).finally(() => signal.removeEventListener('abort', cancel));
  });
}

/** What only Node can give. */
interface Facilities {
  readonly threads?: Threads;
  readonly server?: Server;
}

async function openData(
  given: readonly SourceFile<Bytes>[],
  { join, ...options }: OpenOptions,
  { threads, server }: Facilities,
): Promise<Data> {
  const tables = new OpenTables(async () => server?.database);
  const runner = new PlanRunner(tables);
  const closing = new AbortController();
  const finder = server && (await import('./server-tables'));
  let nextId = 0;

  async function read(
    sources: SourceFile<Bytes>[],
    { signal, onProgress }: Options,
  ): Promise<ReadFile[]> {
    const files: ReadFile[] = [];
    for (const [at, source] of sources.entries()) {
      const report = (fraction: number): void => onProgress?.((at + fraction) / sources.length);
      const job = new Job({ threads, signal, onProgress: report });
      await job.pause();
      const id = nextId++;
      files.push({
        ...(await tables.open(job, id, source, [])),
        id,
        name: source.name,
        firstSerial: 0,
      });
    }
    return files;
  }

  const files = await read(
    [...given, ...(finder ? await finder.tablesAtPaths(server) : [])],
    options,
  );
  const catalog = catalogOf(files, join);

  async function answer(text: string, { signal, onProgress }: Options): Promise<QueryResult> {
    // A server's series are looked up for each query, which so sees what has been written since.
    const sought =
      finder && !server.paths ? await finder.tablesInQuery(server, text, files.length > 0) : [];
    const found = await read(sought, { signal });
    try {
      const all = [...found, ...files];
      const known = found.length > 0 ? catalogOf(all, join) : catalog;
      const draft = readQuery(known, text);
      const plan = toPlan(draft);
      const job = new Job({ signal, onProgress, threads });
      const preview = await runner.run(job, plan);
      const outcome = (await preview.whole?.(job)) ?? preview;
      const used = [...filesRead(draft)].flatMap((id) => all.filter((file) => file.id === id));
      return queryResultOf(
        outcome,
        plan.heading,
        used.flatMap((file) => noticesOf(file, known)),
      );
    } finally {
      for (const { id } of found) tables.close(id);
    }
  }

  return {
    tables: catalog.map((table) => describeTable(table, files[table.fileId])),
    notices: files.flatMap((file) => noticesOf(file, catalog)),
    query: (text, { signal, onProgress } = {}) =>
      guarded('query', async () => {
        if (closing.signal.aborted) {
          throw new WarplineError('closed', 'These files have been closed. Open them again.');
        }
        const stop = signal ? AbortSignal.any([signal, closing.signal]) : closing.signal;
        return unlessAborted(stop, answer(String(text), { signal: stop, onProgress }));
      }),
    async close() {
      closing.abort();
      runner.forgetStages();
      for (const { id } of files) tables.close(id);
      server?.database.close();
    },
  };
}

/** Reads files, so that queries can be asked of them. */
export function open(inputs: readonly FileInput[], options?: OpenOptions): Promise<Data> {
  return openWith({}, inputs, options);
}

export function openWith(
  facilities: Facilities,
  inputs: readonly GivenFile[],
  options: OpenOptions = {},
): Promise<Data> {
  return guarded('file', async () => openData([inputs].flat().map(sourceOf), options, facilities));
}
