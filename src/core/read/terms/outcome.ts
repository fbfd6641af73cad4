import type { Table } from '../../series/table';
import type { ImportSettings } from './settings';

/** Another reading, in one click: settings to merge into the file's own. */
export interface Offer {
  readonly label: string;
  readonly settings: ImportSettings;
}

/** Says what was guessed, skipped or reordered. */
export interface ReadNotice {
  readonly text: string;
  readonly offer?: Offer;
  /** Less likely than `offer`. */
  readonly moreOffers?: readonly Offer[];
  /** The reading as a whole may be wrong, so the user must not miss this. */
  readonly isDoubt?: true;
}

export interface ColumnReport {
  readonly name: string;
  readonly role: 'time' | 'key' | 'value' | 'state' | 'text' | 'empty' | 'skipped';
}

/** What the import panel shows. */
export interface ImportReport {
  /** The settings in force, guessed or given. */
  readonly understood: ImportSettings;
  /** Every column of the file, in its order. */
  readonly columns: readonly ColumnReport[];
  /** What the file's abbreviation for its zone may stand for. */
  readonly zones?: readonly string[];
  /** The settings that the file's format leaves no choice in. */
  readonly fixed?: readonly string[];
  /** For a file of several sheets or members. One that could not be read has no report. */
  readonly parts?: readonly { readonly name: string; readonly report?: ImportReport }[];
}

export interface ReadOutcome {
  readonly tables: readonly Table[];
  readonly notices: readonly ReadNotice[];
  readonly report: ImportReport;
}
