import type { Bytes } from '../base/bytes';
import type { TextSpan } from '../base/errors';
import type { Advice, Outcome, RowCounts } from '../functions/common/outcome';
import type { ImportReport, ReadNotice } from '../read/terms/outcome';
import type { ImportSettings } from '../read/terms/settings';
import type { Interval } from '../series/interval';
import type { TableSummary } from '../series/summary';

/** All that it takes to read a file again. */
export interface SourceFile<Content extends Bytes = Blob> {
  readonly name: string;
  readonly blob: Content;
  readonly settings: ImportSettings;
  /** Tables of the file that the user closed, by the names that the reader gives them. */
  readonly closedTables?: readonly string[];
}

export interface FileReading {
  readonly tables: readonly TableSummary[];
  readonly notices: readonly ReadNotice[];
  readonly report: ImportReport;
  /** The first table's heading and first rows, as they were understood. */
  readonly preview: readonly (readonly string[])[];
}

export interface ResultKey {
  readonly id: number;
  /** Long work may show answers so far under the same id. This counts them. */
  readonly revision: number;
}

/** What the page holds of an outcome. The rest stays in the worker, under `id`. */
export interface Result<Of extends Outcome = Outcome> extends ResultKey {
  readonly sentence: string;
  readonly smallPrint?: string;
  readonly advice: readonly Advice[];
  readonly rows: RowCounts;
  readonly columns: readonly string[];
  readonly length: number;
  readonly topScore?: number;
  readonly isOverview?: true;
  readonly details: Of['details'];
  /** Never set: it only carries the pictures' types to the page. */
  readonly pictures?: Of['pictures'];
}

/** The page shows this many of a table's columns; the download has them all. */
export const MOST_SHOWN_COLUMNS = 40;

export interface TableRow {
  readonly index: number;
  readonly cells: readonly string[];
  readonly span?: Interval;
  readonly outage: boolean;
}

export type DownloadFormat = 'csv' | 'iotdb';

/** Errors lose their class between threads, so they travel as plain data. */
export interface Failure {
  readonly kind: 'input' | 'cancelled' | 'memory' | 'worker' | 'fault';
  readonly message: string;
  readonly span?: TextSpan;
}

export type Reply<T> = { readonly value: T } | { readonly failure: Failure };

/** `partial` is the result so far, for work that has one. */
export type ProgressListener = (ticket: number, fraction: number, partial?: unknown) => void;

export const CANCELLED: Failure = { kind: 'cancelled', message: 'Cancelled.' };
