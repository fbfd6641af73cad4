import { sum } from 'd3-array';
import {
  addressesIn,
  rangeOf,
  type Plan,
  type PlannedInput,
  type SeriesAddress,
} from '../../functions/common/plan';
import { EVERYTHING, type Interval } from '../../series/interval';
import type { Extent } from '../access/database';
import type { OpenSeries } from '../access/open-remote';

export type Locate = (address: SeriesAddress) => OpenSeries | undefined;

/** The part of a series on the server that one input reads. */
export interface Demand extends OpenSeries {
  readonly input: PlannedInput;
  readonly address: SeriesAddress;
  readonly extent: Extent;
}

/** Up to this many points, a query fetches them all, and is answered just as from a file. */
const FEW_POINTS = 250_000;

export function areFew(demands: readonly Demand[]): boolean {
  return sum(demands, ({ extent }) => extent.count) <= FEW_POINTS;
}

/** Whether it is a series as stored, which the server can therefore reduce. */
export function isPlain({ source, filter }: PlannedInput): boolean {
  return source.kind === 'series' && !source.expression && !filter;
}

function intervalOf({ functionName, where }: Plan, input: PlannedInput, index: number): Interval {
  const isPattern = functionName === 'top_k_dtw_sliding_window' && index > 0;
  return rangeOf(input) ?? (isPattern ? EVERYTHING : where);
}

/** Counts what a plan needs, before anything is fetched. */
export async function demandsOf(plan: Plan, locate: Locate): Promise<Demand[]> {
  const uses = plan.inputs.flatMap((input, index) =>
    addressesIn(input).flatMap((address) => {
      const open = locate(address);
      return open ? [{ ...open, input, address, range: intervalOf(plan, input, index) }] : [];
    }),
  );
  const within = (interval?: Interval): Promise<Demand[]> =>
    Promise.all(
      uses.map(async ({ range, ...use }) => ({
        ...use,
        extent: await use.remote.extent(interval ?? range),
      })),
    );
  // Rows beside a range bear on it, as in a smoothing, so short series are taken whole.
  const whole =
    sum(uses, ({ summary }) => summary.count) <= FEW_POINTS && (await within(EVERYTHING));
  return whole && areFew(whole) ? whole : within();
}
