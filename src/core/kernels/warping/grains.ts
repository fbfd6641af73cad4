/** How coarsely to look at windows. Coarser is cheaper, and gives lower bounds. */
export interface Grain {
  /** The consecutive windows that share a matrix; at most the pattern's length. */
  readonly size: number;
  /** The consecutive points that share a row or a column; at most the pattern's length. */
  readonly segment: number;
  /** The consecutive windows that share a bound; it divides `size`. */
  readonly part: number;
}

/** The number of groups that are bounded together. */
export const GROUP_LANES = 16;
/** A longer pattern's groups could not be normalised within a slice, so it gets no bounds. */
const LONGEST_PATTERN = 2 ** 17;

/** The sizes of the groups that keep every point, rising, as timed on walks, waves and noise. */
function fineSizes(length: number): number[] {
  if (length >= 9600) return [1, 4, 16, 64, 256];
  if (length >= 2400) return [1, 4, 16, 64];
  if (length >= 192) return [1, 4, 16];
  if (length >= 48) return [1, 4, 8];
  if (length >= 16) return [1, 4];
  return length >= 4 ? [1, 2] : [1];
}

/** The grains at which a search looks at its windows, from the coarsest to single windows. */
export function grainsFor(length: number): Grain[] {
  if (length > LONGEST_PATTERN) return [];
  const grains: Grain[] = [];
  const addCoarser = (size: number, segment: number): void => {
    grains.unshift({ size, segment, part: grains[0]?.size ?? 1 });
  };
  for (const size of fineSizes(length)) addCoarser(size, 1);
  while (16 * grains[0].size <= length) addCoarser(2 * grains[0].size, 2 * grains[0].segment);
  return grains;
}

/** The matrix of a group, in segments. The last column also takes the points that are left over. */
export interface GroupMatrix {
  readonly rows: number;
  readonly columns: number;
  /** How far a path's column may be ahead of its row, and behind it. */
  readonly ahead: number;
  readonly behind: number;
  readonly lastStartRow: number;
}

export function groupMatrix(length: number, band: number, { size, segment }: Grain): GroupMatrix {
  return {
    rows: Math.ceil((length + size - 1) / segment),
    columns: Math.floor(length / segment),
    ahead: Math.ceil(band / segment),
    behind: Math.ceil((band + size - 1) / segment) + Math.sign(length % segment),
    lastStartRow: Math.ceil((size - 1) / segment),
  };
}

/** The effort of bounding one group, as an Effort counts it. */
export function groupEffort(length: number, band: number, grain: Grain): number {
  const { rows, columns, ahead, behind } = groupMatrix(length, band, grain);
  const width = Math.min(rows, ahead + behind + 1);
  return (columns * width) / 4 + 2 * rows + 3 * (length + grain.size) + 200;
}
