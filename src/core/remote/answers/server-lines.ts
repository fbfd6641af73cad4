import { seriesTrace } from '../../functions/common/lines';
import { intersect, isEmpty } from '../../series/interval';
import { reduceToPixels, type Trace, type Viewport } from '../../series/reduce';
import { OUTAGE_STEPS } from '../../series/spacing';
import type { Demand } from './demand';

/** A view with no more points than this is drawn from the points themselves. */
const MOST_DRAWN = 5_000;

/** A line from the first, least, greatest and last value of each pixel, which the server finds. */
export async function serverLine(
  { remote, summary, extent }: Demand,
  viewport: Viewport,
): Promise<Trace> {
  // The points just outside let the line reach the edges.
  const margin = OUTAGE_STEPS * summary.step;
  const range = intersect(extent, { from: viewport.from - margin, to: viewport.to + margin });
  if (isEmpty(range) || (await remote.extent(range)).count <= MOST_DRAWN) {
    return seriesTrace(await remote.first(MOST_DRAWN, range), viewport);
  }
  const share = (range.to - range.from) / (viewport.to - viewport.from);
  const { buckets, width } = await remote.overview(
    range,
    Math.ceil(viewport.pixels * Math.min(1, share)),
  );
  const times = buckets.flatMap(({ from, to }) => [from, (from + to) / 2, (from + to) / 2, to]);
  const values = buckets.flatMap(({ first, least, greatest, last }) => [
    first,
    least,
    greatest,
    last,
  ]);
  const points = { times: Float64Array.from(times), values: Float64Array.from(values) };
  // An empty bucket is then a gap, unless the points are usually as far apart.
  return reduceToPixels(points, viewport, Math.max(summary.step, width / OUTAGE_STEPS));
}
