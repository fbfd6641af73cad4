import type { Database, StoredSeries } from '../remote/access/database';
import { parseQuery } from '../query/parse';
import type { ImportSettings } from '../read/terms/settings';
import {
  byTable,
  nodesOf,
  nothingUnder,
  seriesFor,
  seriesUnder,
} from '../remote/access/find-series';
import { referenceFile } from '../remote/access/reference';
import type { SourceFile } from '../engine/protocol';

/** A server that is logged in to. */
export interface Server {
  readonly database: Database & { close(): void };
  readonly settings?: ImportSettings;
  /** The paths whose series are opened at once. Without any, each query opens what it names. */
  readonly paths?: readonly string[];
}

async function references(server: Server, tables: StoredSeries[][]): Promise<SourceFile[]> {
  const { address } = await server.database.about();
  return tables
    .map((series) => referenceFile(address, series))
    .map((blob) => ({ name: blob.name, blob, settings: server.settings ?? {} }));
}

export async function tablesAtPaths(server: Server): Promise<SourceFile[]> {
  const tables: StoredSeries[][] = [];
  for (const path of (server.paths ?? []).map((each) => nodesOf([each]))) {
    const series = await seriesUnder(server.database, path);
    if (series.length === 0) throw await nothingUnder(server.database, path);
    tables.push(...byTable(series));
  }
  return references(server, tables);
}

/** `hasFiles` tells whether the query's names may be found elsewhere. */
export async function tablesInQuery(
  server: Server,
  text: string,
  hasFiles: boolean,
): Promise<SourceFile[]> {
  const query = parseQuery(text);
  const tables = await seriesFor(server.database, query);
  if (tables.length > 0 || hasFiles) return references(server, tables);
  throw await nothingUnder(server.database, query.from?.parts ?? []);
}
