import type { Table } from '../../series/table';
import type { ImportSettings } from './settings';

/** Says what was guessed, skipped or reordered. */
export interface ReadNotice {
  readonly text: string;
  /** The other reading, in one click: settings to merge into the file's own. */
  readonly offer?: { readonly label: string; readonly settings: ImportSettings };
}

export interface ColumnReport {
  readonly name: string;
  readonly role: 'time' | 'key' | 'value' | 'text' | 'empty';
}

/** What the import panel shows. */
export interface ImportReport {
  /** The settings in force, guessed or given. */
  readonly understood: ImportSettings;
  /** Every column of the file, in its order. */
  readonly columns: readonly ColumnReport[];
}

export interface ReadOutcome {
  readonly tables: readonly Table[];
  readonly notices: readonly ReadNotice[];
  readonly report: ImportReport;
}
