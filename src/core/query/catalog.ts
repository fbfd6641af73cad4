import type { SeriesSummary, TableSummary } from '../series/summary';

/** An open table, under the name that queries know it by. */
export interface CatalogTable extends TableSummary {
  readonly fileId: number;
  /** The file's name without its extension. It stands for all of the file's tables. */
  readonly fileStem: string;
  /** The name that the reader gave it, which another file may since have taken. */
  readonly ownName: string;
  /** Its first series' serial number; the others follow. */
  readonly firstSerial: number;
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
  return tablesByFile.reverse().flat();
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
