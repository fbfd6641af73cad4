import type { SeriesSummary, TableSummary } from '../series/summary';
import { findSplitLogs, joinSummaries } from './split-logs';

/** An open table, under the name that queries know it by. */
export interface CatalogTable extends TableSummary {
  readonly fileId: number;
  /** The file's name without its extension. It stands for all of the file's tables. */
  readonly fileStem: string;
  /** The name that the reader gave it, which another file may since have taken. */
  readonly ownName: string;
  /** Its first series' serial number; the others follow. */
  readonly firstSerial: number;
  /** The tables that it joins, if it is a split log as one. It then has the first one's `fileId`. */
  readonly parts?: readonly CatalogTable[];
  /** A query takes it only by naming it. */
  readonly isByNameOnly?: boolean;
}

export type Catalog = readonly CatalogTable[];

export interface Located {
  readonly table: CatalogTable;
  readonly series: SeriesSummary;
}

/** The name that a table went by when its analysis was stored, so that the query still fits. */
export interface RenamedTable {
  readonly ownName: string;
  readonly name: string;
}

export interface CatalogFile {
  readonly id: number;
  readonly name: string;
  readonly firstSerial: number;
  readonly tables: readonly TableSummary[];
  readonly renamedTables?: readonly RenamedTable[];
}

export function fileStem(fileName: string): string {
  return fileName.replace(/\.gz$/i, '').replace(/(?<=.)\.[^.]*$/, '');
}

const joinedSummaries = new WeakMap<object, { key: readonly object[]; summary: TableSummary }>();

function joinedTable(name: string, parts: readonly CatalogTable[]): CatalogTable {
  // A series is known by its summary, which must therefore outlast the opening of another file.
  const key = parts.map(({ series }) => series);
  let known = joinedSummaries.get(key[0]);
  if (known?.key.length !== key.length || known.key.some((series, at) => series !== key[at])) {
    known = { key, summary: joinSummaries(name, parts) };
    joinedSummaries.set(key[0], known);
  }
  return {
    ...parts[0],
    ...known.summary,
    name,
    ownName: name,
    fileStem: name,
    parts,
    isByNameOnly: true,
  };
}

function joinedTables(tables: Catalog): CatalogTable[] {
  const taken = new Set(
    tables.flatMap(({ name, fileStem }) => [name, fileStem]).map((name) => name.toLowerCase()),
  );
  return findSplitLogs(tables).map((parts) => {
    let name = 'joined';
    for (let number = 2; taken.has(name); number++) name = `joined_${number}`;
    taken.add(name);
    return joinedTable(name, parts);
  });
}

/** The catalog in which a query that names no table takes each split log as one. */
export function preferJoined(catalog: Catalog): Catalog {
  const parts = new Set(catalog.flatMap((table) => table.parts ?? []));
  return catalog.map((table) => ({ ...table, isByNameOnly: parts.has(table) }));
}

/** Where two files define the same table, the newer keeps the name. Files come oldest first. */
export function buildCatalog(files: readonly CatalogFile[]): Catalog {
  const taken = new Set<string>();
  const tablesByFile = files.toReversed().map((file) => {
    const stem = fileStem(file.name);
    let nextSerial = file.firstSerial;
    return file.tables.map((table): CatalogTable => {
      const ending = file.tables.length > 1 ? `.${table.name.split('.').at(-1)}` : '';
      const stored = file.renamedTables?.find(({ ownName }) => ownName === table.name);
      let name =
        [stored?.name ?? table.name, stem + ending].find((free) => !taken.has(free)) ??
        file.name + ending;
      while (taken.has(name)) name += '_';
      taken.add(name);
      const firstSerial = nextSerial;
      nextSerial += table.series.length;
      return { ...table, name, ownName: table.name, fileId: file.id, fileStem: stem, firstSerial };
    });
  });
  const tables = tablesByFile.reverse().flat();
  return [...tables, ...joinedTables(tables)];
}

export function seriesOf(tables: Catalog): Located[] {
  return tables.flatMap((table) => table.series.map((series) => ({ table, series })));
}

/** Those worth analysing unasked: no counter, id or empty column, unless little else is left. */
export function measurementsOf(tables: Catalog): Located[] {
  const all = seriesOf(tables);
  const measured = all.filter(({ series }) => series.kind !== 'counter' && series.count > 0);
  return measured.length >= Math.min(2, all.length) ? measured : all;
}

/** A number that a series keeps while it is open, whatever else opens or closes. */
export function serialOf({ table, series }: Located): number {
  return table.firstSerial + table.series.indexOf(series);
}
