export interface Limits {
  /** One file, after decompression. */
  readonly fileBytes: number;
  readonly openValues: number;
  readonly seriesPerTable: number;
  readonly lineBytes: number;
  /** Text that is held whole: JSON, the cells of a sheet, a table that is turned. */
  readonly wholeTextBytes: number;
  readonly jsonDepth: number;
  /** The sheets, files or lists in one file. */
  readonly partsPerFile: number;
  /** How many times its own size a zip file or workbook may hold, beyond `freeUnpackedBytes`. */
  readonly expansion: number;
  readonly freeUnpackedBytes: number;
  readonly queryCharacters: number;
  /** Cells of dynamic programming in one computation. */
  readonly cells: number;
  /** A share link's content, after decompression. */
  readonly linkBytes: number;
}

const MIB = 2 ** 20;

export const LIMITS: Limits = {
  fileBytes: 2048 * MIB,
  openValues: 100_000_000,
  seriesPerTable: 5_000,
  lineBytes: 16 * MIB,
  wholeTextBytes: 256 * MIB,
  jsonDepth: 64,
  partsPerFile: 1_000,
  expansion: 200,
  freeUnpackedBytes: 32 * MIB,
  queryCharacters: 100_000,
  cells: 2e11,
  linkBytes: 32 * MIB,
};
