import type { Zone } from '../../series/zone';

export const ENCODINGS = [
  'utf-8',
  'utf-16le',
  'utf-16be',
  'gb18030',
  'shift_jis',
  'windows-1252',
  'windows-1251',
  'big5',
  'euc-kr',
] as const;

/** A space stands for runs of spaces, and `none` for a single column. */
export const SEPARATORS = [',', ';', '\t', '|', ' ', 'none'] as const;

export const TIME_FORMATS = [
  'date',
  'date-no-year',
  'epoch-s',
  'epoch-ms',
  'epoch-us',
  'epoch-ns',
  'number',
] as const;

/**
 * The user's corrections to the reader's guesses; whatever is absent is guessed. This is plain
 * JSON, and is stored in links and saved work. Columns count from 0, lines from 1.
 */
export interface ImportSettings {
  readonly encoding?: (typeof ENCODINGS)[number];
  readonly separator?: (typeof SEPARATORS)[number];
  readonly decimalMark?: '.' | ',';
  /** 0 for a file without a header. */
  readonly headerLine?: number;
  /** Columns that are no part of the table, such as an instrument's settings beside it. */
  readonly skipColumns?: readonly number[];
  /** The times run along a row, and each row below is a series. */
  readonly timeAcross?: boolean;
  /** Empty for a file without a time axis. */
  readonly timeColumns?: readonly number[];
  readonly timeFormat?: (typeof TIME_FORMATS)[number];
  readonly dateOrder?: 'day-first' | 'month-first' | 'year-first';
  readonly zone?: Zone;
  /** Cell texts to read as missing, beside the usual ones. */
  readonly missingMarks?: readonly string[];
  /** Empty for a file that is not in long form. */
  readonly keyColumns?: readonly number[];
  /** Seconds between the rows of a table without a clock. */
  readonly samplingInterval?: number;
  /** Reads a column whose only suffix is `K` as thousands instead of kelvin. */
  readonly kMeansThousand?: boolean;
  /** By the name of a sheet, or of a file in an archive. The other settings hold for them all. */
  readonly parts?: Readonly<Record<string, ImportSettings>>;
  /** Guesses as the first release did, so that work stored by it keeps its series. */
  readonly edition?: 1;
}
