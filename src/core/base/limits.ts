export interface Limits {
  /** One file, after decompression. */
  readonly fileBytes: number;
  readonly openValues: number;
  readonly seriesPerTable: number;
  readonly lineBytes: number;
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
  queryCharacters: 100_000,
  cells: 2e11,
  linkBytes: 32 * MIB,
};
