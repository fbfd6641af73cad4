import { formatCorrelation, formatValue, plural } from '../../base/format';
import { singleValueTable } from '../../functions/common/iotdb';
import type { Plan } from '../../functions/common/plan';
import { intersect, type Interval } from '../../series/interval';
import type { Sums } from '../access/database';
import { shareOf, type Errand } from '../access/remote-series';
import type { Demand } from './demand';
import type { LongAnswer } from './long-answer';

/** The points of one request: a second or two of the server's time. */
const SLICE_POINTS = 2_000_000;
/** A centre that is further from the mean than this many deviations costs precision. */
const FAR = 100;
const NOTHING: Sums = { count: 0, shared: 0, a: 0, b: 0, aa: 0, bb: 0, ab: 0 };

/** Halves a range by time until each part has few enough points, however they are spread. */
async function* slices(demand: Demand, range: Interval): AsyncIterable<Interval> {
  const { count, from, to } = await demand.remote.extent(range);
  if (count === 0) return;
  if (count <= SLICE_POINTS) return yield { from, to };
  const middle = from + Math.floor((to - from) / 2);
  yield* slices(demand, { from, to: middle });
  yield* slices(demand, { from: middle + 1, to });
}

async function sumAbout(
  errand: Errand,
  [a, b]: readonly Demand[],
  centres: [number, number],
): Promise<Sums | null> {
  const both = intersect(a.extent, b.extent);
  const pair = [a.remote.stored, b.remote.stored] as const;
  const total = { ...NOTHING };
  for await (const range of slices(a.extent.count > b.extent.count ? a : b, both)) {
    const sums = await a.remote.database.sums({ pair, centres, range });
    if (!sums) return null;
    for (const name of Object.keys(total) as (keyof Sums)[]) total[name] += sums[name];
    await errand.pace(shareOf(both, range.to));
  }
  return total;
}

/** Sums about the series' means, and again about those of the paired rows if they lie far off. */
async function centredSums(errand: Errand, demands: readonly Demand[]): Promise<Sums | null> {
  const [centreA, centreB] = demands.map(({ summary }) => summary.mean || 0);
  const sums = await sumAbout(errand, demands, [centreA, centreB]);
  if (!sums || sums.count === 0) return sums;
  const { count, a, b, aa, bb } = sums;
  const isFar = (sum: number, squares: number): boolean =>
    sum ** 2 / count > FAR ** 2 * (squares - sum ** 2 / count);
  if (!isFar(a, aa) && !isFar(b, bb)) return sums;
  return sumAbout(errand, demands, [centreA + a / count, centreB + b / count]);
}

/** What is left of a constant series' squares is rounding. */
function spread(sum: number, squares: number, count: number): number {
  const centred = squares - sum ** 2 / count;
  return centred > squares * 1e-9 ? centred : 0;
}

/** `cov` or `pearson` by the server's aggregates. */
export async function serverMoments(
  errand: Errand,
  { functionName, inputs }: Plan,
  demands: readonly Demand[],
): Promise<LongAnswer | undefined> {
  const sums = demands.length === 2 && (await centredSums(errand, demands));
  if (!sums) return undefined;
  const { count, shared } = sums;
  const scale =
    Math.sqrt(spread(sums.a, sums.aa, count)) * Math.sqrt(spread(sums.b, sums.bb, count));
  const product = scale > 0 ? sums.ab - (sums.a * sums.b) / count : 0;
  const isCov = functionName === 'cov';
  const value = isCov ? product / count : Math.max(-1, Math.min(1, product / scale));

  const names = `${inputs[0].label} and ${inputs[1].label}`;
  const figure = isCov
    ? `a covariance of ${formatValue(value)}`
    : `r = ${formatCorrelation(value)}`;
  const reason = count === 0 ? 'there is no row where both are present' : 'one of them is constant';
  const rows = demands[0].extent.count + demands[1].extent.count - shared;
  return {
    sentence: Number.isNaN(value)
      ? `The result for ${names} is NaN, because ${reason}.`
      : `${names} have ${figure} over ${plural(count, 'row')}.`,
    smallPrint:
      'IoTDB computed this. Whether drift, a cycle or chance explains it was not judged: a step ' +
      'or a shorter time range does that.',
    advice: [],
    rows: { used: count, leftOut: rows - count },
    table: singleValueTable(inputs[0].axis, value, count),
  };
}
