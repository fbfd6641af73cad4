import type { Bucket } from '../../core/remote/access/database';

function joined(earlier: Bucket, later: Bucket): Bucket {
  const count = earlier.count + later.count;
  const { to, last } = later.to > earlier.to ? later : earlier;
  return {
    ...earlier,
    count,
    to,
    last,
    least: Math.min(earlier.least, later.least),
    greatest: Math.max(earlier.greatest, later.greatest),
    mean: earlier.mean + ((later.mean - earlier.mean) * later.count) / count,
  };
}

/** The table model of 2.0.1 answers with several rows for one group. They come in time order. */
export function mergeBuckets(rows: readonly Bucket[], origin: number, width: number): Bucket[] {
  const cells = new Map<number, Bucket>();
  for (const row of rows) {
    const cell = Math.floor((row.from - origin) / width);
    const known = cells.get(cell);
    cells.set(cell, known ? joined(known, row) : row);
  }
  return [...cells.values()];
}
