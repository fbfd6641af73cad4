// What the streamed search and the streamed ptnsym share.
import { clamp } from '../../base/numbers';
import type { Stretches } from '../../functions/common/marks';
import type { Parameter, Settings } from '../../query/parameters';
import type { Interval } from '../../series/interval';
import { presentPoints } from '../../series/present';
import { OUTAGE_STEPS } from '../../series/spacing';
import type { Points } from '../../series/table';
import { MOST_READ } from '../access/database';
import { shareOf, type Errand } from '../access/remote-series';
import type { Demand } from './demand';

/** Smaller batches would spend their time on the way to the server. */
const LEAST_BATCH = 10_000;

export const STREAMED =
  'The series was streamed from IoTDB, and only the stretches listed were kept.';

/** A stream leaves to the function itself any parameter that it does not know. */
export function hasOnly(settings: Settings, known: readonly Parameter[]): boolean {
  return Object.keys(settings).every((given) => known.some(({ name }) => name === given));
}

/** A stretch that was kept when its points were let go. */
export interface Kept extends Interval {
  readonly score: number;
  readonly bridgesOutage: boolean;
}

export interface Batch extends Points {
  /** How many of its first points the batch before had too. */
  readonly carried: number;
}

function after(tail: Float64Array, page: Float64Array): Float64Array {
  const joined = new Float64Array(tail.length + page.length);
  joined.set(tail);
  joined.set(page, tail.length);
  return joined;
}

/**
 * Hands a range's present points to `take` in batches, and counts them. `take` returns the row
 * from which the next batch needs the points again.
 */
export async function stream(
  errand: Errand,
  { remote, extent }: Demand,
  { range, batchSize }: { range: Interval; batchSize: number },
  take: (batch: Batch, progress: number) => Promise<number>,
): Promise<number> {
  let tail: Points = { times: new Float64Array(), values: new Float64Array() };
  let count = 0;
  for await (const page of remote.pages(clamp(batchSize, LEAST_BATCH, MOST_READ), range)) {
    const progress = shareOf(extent, page.times[0]);
    await errand.pace(progress);
    const present = presentPoints(page);
    if (present.times.length === 0) continue;
    count += present.times.length;
    const times = after(tail.times, present.times);
    const values = after(tail.values, present.values);
    const start = await take({ times, values, carried: tail.times.length }, progress);
    tail = { times: times.subarray(start), values: values.subarray(start) };
  }
  return count;
}

export function keep(times: Float64Array, score: number, { summary }: Demand): Kept {
  const bridgesOutage = times.some(
    (time, row) => time - times[row - 1] > OUTAGE_STEPS * summary.step,
  );
  return { from: times[0], to: times[times.length - 1], score, bridgesOutage };
}

/** Ties go to the earlier. */
export function bestFirst(a: Kept, b: Kept): number {
  return a.score - b.score || a.to - b.to;
}

export function stretchesOf(kept: readonly Kept[]): Stretches {
  return {
    times: Float64Array.from(kept.flatMap(({ from, to }) => [from, to])),
    count: kept.length,
    startOf: (row) => 2 * row,
    endOf: (row) => 2 * row + 1,
    bridgesOutage: (row) => kept[row].bridgesOutage,
  };
}
