import { clamp } from '../../../base/numbers';
import { portion, type Work } from '../../../base/work';
import { overlapOf, type Scale } from '../prepare/scales';
import { sumsOfProducts } from '../prepare/spectra';
import { aligned } from './aligned';
import { logTail, triesAt } from './chance';
import { coincidenceOf } from './coincidence';
import { locate } from './locate';
import { alikeNews, inCells, type Estimate } from './pinpoint';
import type { Signals } from './search';

/** The delay within one part of the record, whose middle is the cell `at` of b. */
export interface Sighting extends Estimate {
  readonly at: number;
}

const FEWEST_PARTS = 4;
const MOST_PARTS = 12;
const FEWEST_WIDTHS = 40;
/** Of a longer part only the middle is read, which is enough where a fine scale shows the delay at all. */
const MOST_MEANS = 1024;
const LEAST_DEVIATIONS = 3.5;
const LOG_LIMIT = Math.log(0.005);
const ENOUGH_SEEN = 0.75;

/** The lag of the highest peak of a part of b, if that is beyond chance; otherwise the whole record's. */
function* lagOfPart(
  [a, b]: Float64Array[],
  from: number,
  to: number,
  lag: number,
  sign: number,
  overlap: number,
): Work<number> {
  const reach = to - from;
  const start = Math.max(0, from + lag - reach);
  const [around, part] = [a.subarray(start, to + lag + reach), b.subarray(from, to)];
  const most = around.length - 1;
  const sums = yield* sumsOfProducts({ values: around }, { values: part }, most);
  let top = 0;
  for (let at = 0; at < sums.length; at++) if (sign * sums[at] > sign * sums[top]) top = at;
  const own = top - most + start - from;
  if (Math.abs(own - lag) <= 1) return lag;
  const deviations = coincidenceOf(aligned(around, part, top - most), overlap, sign);
  const tries = triesAt(Math.abs(own - lag) / overlap, (2 * reach) / overlap);
  return logTail(deviations) + Math.log(tries) < LOG_LIMIT ? own : lag;
}

function* sightingsAt(
  signals: Signals,
  scale: Scale,
  cells: number,
  sign: number,
): Work<{ seen: Sighting[]; share: number }> {
  const overlap = overlapOf(scale);
  const own = signals.map((signal) => signal.news(scale).values);
  const lag = Math.round(cells / scale.stride);
  const first = Math.max(0, -lag);
  const length = Math.min(own[1].length, own[0].length - lag) - first;
  const parts = clamp(Math.floor(length / overlap / FEWEST_WIDTHS), 0, MOST_PARTS);
  if (parts < FEWEST_PARTS) return { seen: [], share: 0 };
  const [a, b] = alikeNews(signals, scale);
  const half = Math.floor(Math.min(MOST_MEANS, length / parts) / 2);
  const seen: Sighting[] = [];
  for (let part = 0; part < parts; part++) {
    const middle = first + Math.floor((length * (part + 0.5)) / parts);
    const [from, to] = [middle - half, middle + half];
    const near = yield* portion(lagOfPart(own, from, to, lag, sign, overlap), 0, 0);
    const found = locate(a, b, { lag: near, reach: 3 * overlap, sign, overlap, from, to });
    if (found.deviations >= LEAST_DEVIATIONS) {
      seen.push({ ...inCells(found, scale), at: middle * scale.stride + scale.width / 2 });
    }
  }
  return { seen, share: seen.length / parts };
}

/** The delay in each part of the record that shows it, at the finest scale where most do. */
export function* track(
  signals: Signals,
  scales: readonly Scale[],
  lag: number,
  sign: number,
): Work<Sighting[]> {
  let best = { seen: [] as Sighting[], share: 0 };
  for (const scale of scales) {
    const next = yield* sightingsAt(signals, scale, lag, sign);
    if (next.share > best.share) best = next;
    if (best.share >= ENOUGH_SEEN) break;
  }
  return best.seen;
}
