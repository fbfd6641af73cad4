import type { ImportSettings } from '../read/terms/settings';

export interface FileInput {
  /** Its table is named after it: `plant.csv` gives `plant`. */
  readonly name: string;
  readonly content: string | Uint8Array | ArrayBuffer | Blob;
  /** Whatever they leave open is guessed. */
  readonly settings?: ImportSettings;
}

export interface Options {
  readonly signal?: AbortSignal;
  /** Called now and then during long work, with the share that is done, from 0 to 1. */
  onProgress?(fraction: number): void;
}

export interface OpenOptions extends Options {
  /** A query that names no table takes the tables of a split log as one. */
  readonly join?: boolean;
}

/** A clock time is ISO 8601 text, a missing value is null, and an undefined result is NaN. */
export type Cell = number | string | null;

export interface SeriesInfo {
  readonly name: string;
  readonly unit: string | null;
  /** Its present values, and the times of the first and the last. */
  readonly count: number;
  readonly from: Cell;
  readonly to: Cell;
  /** In words, such as `every 5 min`. */
  readonly spacing: string;
}

export interface TableInfo {
  readonly name: string;
  readonly file: string;
  /** For a split log as one table, the tables that it joins. `file` is then the first one's. */
  readonly joins: readonly string[];
  readonly rows: number;
  readonly series: readonly SeriesInfo[];
  /** The import settings in force, whether guessed or given. */
  readonly settings: ImportSettings;
}

export interface QueryResult {
  /** The headline. */
  readonly sentence: string;
  /** How it was judged, what was done to the data, and what was guessed in reading its files. */
  readonly notices: readonly string[];
  readonly columns: readonly string[];
  /** Keyed by `columns`, and made one at a time. */
  readonly rows: Iterable<Record<string, Cell>>;
  /** The text of the page's Download CSV. */
  csv(): Promise<string>;
  /** The bytes of either of the page's downloads, which may be more than a string can hold. */
  download(format: 'csv' | 'iotdb'): Promise<Blob>;
}

/** Open files. A result stays valid while others are computed, and after `close`. */
export interface Data {
  readonly tables: readonly TableInfo[];
  /** What was guessed, skipped or reordered in reading. */
  readonly notices: readonly string[];
  query(text: string, options?: Options): Promise<QueryResult>;
  /** Frees the files' memory, and cancels the queries that still run. */
  close(): Promise<void>;
}
