import { groups, max, sum } from 'd3-array';
import { InputError } from '../../base/errors';
import { formatCount } from '../../base/format';
import { portion, type Work } from '../../base/work';
import { checkRoom, stepOn } from '../../functions/common/grid';
import { FILL } from '../../functions/common/parameters';
import { rangeOf, type Plan } from '../../functions/common/plan';
import { placeOn, unionOfTimes } from '../../series/align';
import { nearestUsualLength, writeDuration } from '../../series/duration';
import { asMeans, gridEdges } from '../../series/resample';
import type { Points } from '../../series/table';
import { areSameTimes } from '../access/open-remote';
import { shareOf, type Errand } from '../access/remote-series';
import { areFew, isPlain, type Demand } from './demand';

/** With their times, these take 320 MB. */
const MOST_FETCHED = 20_000_000;
const PAGE_ROWS = 250_000;
/** With so many points in a cell, an empty cell is an outage, and is never interpolated. */
const LEAST_AVERAGED = 10;
const OFFERED_POINTS = 1_000_000;

interface Grid {
  readonly origin: number;
  readonly width: number;
  readonly cells: number;
}

type Report = (time: number) => Promise<void>;

/** The query's grid, where the server can make it and that is worth while. */
function gridOf({ settings }: Plan, { input, extent, summary, remote }: Demand): Grid | undefined {
  const width = stepOn(input.axis, settings);
  if (width === null || !isPlain(input) || extent.count === 0) return undefined;
  if (width < LEAST_AVERAGED * summary.step || width % remote.tick !== 0) return undefined;
  const edges = gridEdges(input.axis, width, extent);
  // Days that follow daylight saving are not of one length.
  const isEven = edges.every((edge, cell) => edge === edges[0] + cell * width);
  return isEven ? { origin: edges[0], width, cells: edges.length - 1 } : undefined;
}

async function fetchPoints({ remote, extent }: Demand, report: Report): Promise<Points> {
  const pages: Points[] = [];
  for await (const page of remote.pages(PAGE_ROWS, extent)) {
    pages.push(page);
    await report(page.times[0]);
  }
  const length = sum(pages, ({ times }) => times.length);
  const points = { times: new Float64Array(length), values: new Float64Array(length) };
  let filled = 0;
  for (const { times, values } of pages) {
    points.times.set(times, filled);
    points.values.set(values, filled);
    filled += times.length;
  }
  return points;
}

/** A point for each cell, which resampling then leaves as it is. */
async function fetchMeans(plan: Plan, demand: Demand, grid: Grid, report: Report): Promise<Points> {
  const { origin, width } = grid;
  const holds = plan.settings[FILL.name] === 'previous';
  const times: number[] = [];
  const values: number[] = [];
  let held = { until: Infinity, value: NaN };
  for await (const buckets of demand.remote.buckets(demand.extent, origin, width)) {
    for (const { from, mean, least, greatest, last } of buckets) {
      const edge = origin + Math.floor((from - origin) / width) * width;
      for (let empty = held.until; holds && empty < edge; empty += width) {
        times.push(empty);
        values.push(held.value);
      }
      times.push(from);
      // Rounding must not make a constant series vary.
      values.push(least === greatest ? least : mean);
      held = { until: edge + width, value: last };
    }
    await report(times.at(-1) ?? origin);
  }
  return asMeans({ times: Float64Array.from(times), values: Float64Array.from(values) });
}

/** Series of one table lie on the union of their times, as in IoTDB's own results and exports. */
function* sideBySide(all: readonly Points[]): Work<Points[]> {
  if (all.every(({ times }) => areSameTimes(times, all[0].times))) {
    return all.map(({ values }) => ({ times: all[0].times, values }));
  }
  const times = yield* unionOfTimes(all.map((points) => points.times));
  checkRoom(times.length, all.length);
  return all.map((points) => ({ times, values: placeOn(times, points) }));
}

function tooMany({ functionName }: Plan, demands: readonly Demand[], count: number): InputError {
  const { axis } = demands[0].input;
  const longest = max(demands, ({ extent }) => extent.to - extent.from) ?? 0;
  const step = nearestUsualLength(axis, (longest * demands.length) / OFFERED_POINTS);
  const takesStep = functionName !== 'select' && demands.every(({ input }) => isPlain(input));
  const offer = `Add 'step'='${writeDuration(axis, step)}', which the server averages, or use`;
  return new InputError(
    `This would fetch ${formatCount(count)} points from IoTDB, and the limit is ` +
      `${formatCount(MOST_FETCHED)}. ${takesStep ? offer : 'Use'} a shorter time range.`,
  );
}

/** Each demand's points, or their means where the query has a step. */
export async function fetchAll(
  errand: Errand,
  plan: Plan,
  demands: readonly Demand[],
): Promise<Points[]> {
  const grids = demands.map((demand) => (areFew(demands) ? undefined : gridOf(plan, demand)));
  const count = sum(demands, ({ extent }, at) => grids[at]?.cells ?? extent.count);
  if (count > MOST_FETCHED) throw tooMany(plan, demands, count);

  const fetched: Points[] = [];
  for (const [at, demand] of demands.entries()) {
    const report: Report = (time) =>
      errand.pace((at + shareOf(demand.extent, time)) / demands.length / 2);
    const grid = grids[at];
    fetched.push(
      await (grid ? fetchMeans(plan, demand, grid, report) : fetchPoints(demand, report)),
    );
  }

  const raw = [...demands.keys()].filter((at) => !grids[at]);
  const rowsKey = ({ address, input }: Demand): string =>
    JSON.stringify([address.fileId, rangeOf(input)]);
  for (const [, places] of groups(raw, (at) => rowsKey(demands[at]))) {
    const aligned = await errand.run(
      portion(sideBySide(places.map((at) => fetched[at])), 0.5, 0.5),
    );
    places.forEach((at, index) => (fetched[at] = aligned[index]));
  }
  return fetched;
}
