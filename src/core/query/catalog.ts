import type { SeriesSummary, TableSummary } from '../series/summary';

/** An open table, under the name that queries know it by. */
export interface CatalogTable extends TableSummary {
  readonly fileId: number;
  /** The file's name without its extension. It stands for all of the file's tables. */
  readonly fileStem: string;
  /** The name that the reader gave it, which another file may since have taken. */
  readonly ownName: string;
  /** Its first series' place in the palette; the others follow. */
  readonly firstColor: number;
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
  readonly firstColor: number;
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
    let nextColor = file.firstColor;
    return file.tables.map((table): CatalogTable => {
      const ending = file.tables.length > 1 ? `.${table.name.split('.').at(-1)}` : '';
      const stored = file.renamedTables?.find(({ ownName }) => ownName === table.name);
      let name =
        [stored?.name ?? table.name, stem + ending].find((free) => !taken.has(free)) ??
        file.name + ending;
      while (taken.has(name)) name += '_';
      taken.add(name);
      const firstColor = nextColor;
      nextColor += table.series.length;
      return { ...table, name, ownName: table.name, fileId: file.id, fileStem: stem, firstColor };
    });
  });
  return tablesByFile.reverse().flat();
}

export function seriesOf(tables: Catalog): Located[] {
  return tables.flatMap((table) => table.series.map((series) => ({ table, series })));
}

export function colorOf({ table, series }: Located): number {
  return table.firstColor + table.series.indexOf(series);
}
