import { bindQuery } from '../../../core/functions/draft';
import { buildCatalog, type Catalog } from '../../../core/query/catalog';
import { parseQuery } from '../../../core/query/parse';
import { readFile } from '../../../core/read/read-file';
import { summarize } from '../../../core/series/summary';
import type { Snapshot } from '../snapshot';

/** Opens files, given oldest first by name. Their ids count from 0. */
export async function catalogOf(texts: Record<string, string>): Promise<Catalog> {
  const files = Object.entries(texts).map(async ([name, text], id) => {
    const context = { openValues: 0, pace: async () => undefined };
    const { tables } = await readFile({ name, blob: new Blob([text]) }, {}, context);
    const summaries = tables.map((table) => {
      const work = summarize(table);
      for (let step = work.next(); ; step = work.next()) if (step.done) return step.value;
    });
    return { id, name, firstSerial: 0, tables: summaries };
  });
  return buildCatalog(await Promise.all(files));
}

export function draftOf(catalog: Catalog, query: string) {
  return bindQuery(catalog, parseQuery(query));
}

export function snapshotWith(bytes: BlobPart): Snapshot {
  const content = { kind: 'bytes', blob: new Blob([bytes]) } as const;
  return { query: 'select a', view: {}, files: [{ name: 'a.csv', settings: {}, content }] };
}

/** A snapshot with its blobs read, for comparing. */
export async function laidOpen({ files, ...analysis }: Snapshot) {
  const read = files.map(async ({ content, ...file }) => ({
    ...file,
    content: content.kind === 'bytes' ? Buffer.from(await content.blob.arrayBuffer()) : content,
  }));
  return { ...analysis, files: await Promise.all(read) };
}

/** What the fixtures hold. Without its day-first setting, the file reads otherwise. */
export const PUMP = {
  query: 'select cov(flow, head) from pump',
  view: { zoom: { from: 1_706_745_600_000_000, to: 1_707_091_200_000_000 } },
  files: [
    {
      name: 'pump.csv',
      settings: { dateOrder: 'day-first' },
      content: Buffer.from(
        'date;flow;head\r\n01/02/2024;1,5;2\r\n02/02/2024;2,5;4\r\n03/02/2024;3,5;6\r\n' +
          '04/02/2024;4,5;8\r\n05/02/2024;5,5;10\r\n06/02/2024;6,5;12\r\n07/02/2024;7,5;14\r\n',
      ),
    },
  ],
} as const;

/** What each version's fixtures open as. */
export const PUMP_BY_VERSION = [
  [1, { ...PUMP, files: [{ ...PUMP.files[0], settings: { dateOrder: 'day-first', edition: 1 } }] }],
  [2, PUMP],
] as const;
