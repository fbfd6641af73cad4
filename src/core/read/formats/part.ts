import type { Bytes } from '../../base/bytes';
import type { Limits } from '../../base/limits';
import type { Feed } from '../rows/pass';
import type { ReadNotice } from '../terms/outcome';
import type { Pacer } from '../terms/pacer';
import type { ImportSettings } from '../terms/settings';

/** A table as text: a plain file, a sheet, a member of an archive, or a list in JSON. */
export interface Part {
  /** Where it lies within its file. Empty if it is the whole file. */
  readonly name: string;
  readonly tableName: string;
  /** For a sheet: the table is named so if no other sheet has data. */
  readonly workbookName?: string;
  readonly blob: Bytes;
  /** What the format leaves no choice in. */
  readonly fixed?: ImportSettings;
  /** What the format says, unless the user says otherwise. */
  readonly found?: ImportSettings;
  /** Gives the rows without text. The blob then holds only the first few, to show the layout. */
  readonly feed?: Feed;
}

export interface Contents {
  readonly parts: readonly Part[];
  readonly notices: readonly ReadNotice[];
}

/** What holds while one file, with all that is in it, is opened. */
export interface Opening {
  readonly limits: Limits;
  readonly pacer: Pacer;
  readonly settings: ImportSettings;
  /** Counts bytes that are about to be unpacked, and throws if they pass a limit. */
  claim(bytes: number): void;
}

export function tableNameOf(name: string): string {
  return (
    name
      .replace(/\.gz$/i, '')
      .replace(/(?<=.)\.([a-z][a-z\d]{0,4}|parquet|ndjson|geojson)$/i, '') || 'table'
  );
}
