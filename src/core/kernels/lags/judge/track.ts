import { clamp } from '../../../base/numbers';
import { portion, type Work } from '../../../base/work';
import { overlapOf, type Scale } from '../prepare/scales';
import { sumsOfProducts } from '../prepare/spectra';
import { aligned } from './aligned';
import { logTail, triesAt } from './chance';
import { coincidenceOf } from './coincidence';
import { partsOf, sharedStretch, type Stretch } from './excerpt';
import { estimateOn, type Estimate, type Lead } from './pinpoint';

/** The delay within one part of the record, whose middle is the cell `at` of b. */
export interface Sighting extends Estimate {
  readonly at: number;
}

const FEWEST_PARTS = 4;
const MOST_PARTS = 12;
const FEWEST_WIDTHS = 40;
/** Of a longer part only the middle is read. If that shows too little, a coarser scale takes over. */
const MOST_MEANS = 512;
const LEAST_DEVIATIONS = 3.5;
const LOG_LIMIT = Math.log(0.005);
/** A part keeps the record's lag if that fits it this well, beside its own best. */
const STILL_FITS = 0.6;
const TWIN = 0.75;
const TWIN_WIDTHS = 6;
const ENOUGH_SEEN = 0.75;

/** The lag of a part's highest peak, in cells, if that is beyond chance; otherwise the lead's. */
function* lagOfPart(lead: Lead, scale: Scale, { from, to }: Stretch): Work<number> {
  const [a, b] = lead.signals.map((signal) => signal.news(scale).values);
  const [lag, reach, overlap] = [Math.round(lead.lag / scale.stride), to - from, overlapOf(scale)];
  const start = Math.max(0, from + lag - reach);
  const [around, part] = [a.subarray(start, to + lag + reach), b.subarray(from, to)];
  const most = around.length - 1;
  const sums = yield* portion(sumsOfProducts({ values: around }, { values: part }, most), 0, 0);
  let top = 0;
  for (let at = 0; at < sums.length; at++)
    if (lead.sign * sums[at] > lead.sign * sums[top]) top = at;
  const own = top - most + start - from;
  if (Math.abs(own - lag) <= 1 || sums[top + lag - own] / sums[top] > STILL_FITS) return lead.lag;
  // A peak with a twin, as periodic data has, says nothing of where the delay went.
  const isTwin = (sum: number, at: number): boolean =>
    Math.abs(at - top) > TWIN_WIDTHS * overlap && sum / sums[top] > TWIN;
  if (sums.some(isTwin)) return lead.lag;
  const deviations = coincidenceOf(aligned(around, part, top - most), overlap, lead.sign);
  const tries = triesAt(Math.abs(own - lag) / overlap, (2 * reach) / overlap);
  return logTail(deviations) + Math.log(tries) < LOG_LIMIT ? own * scale.stride : lead.lag;
}

function* sightingsAt(lead: Lead, scale: Scale): Work<{ seen: Sighting[]; share: number }> {
  const whole = sharedStretch(lead.signals, scale, Math.round(lead.lag / scale.stride));
  const count = clamp(
    Math.floor((whole.to - whole.from) / overlapOf(scale) / FEWEST_WIDTHS),
    0,
    MOST_PARTS,
  );
  const seen: Sighting[] = [];
  if (count < FEWEST_PARTS) return { seen, share: 0 };
  for (const [index, part] of partsOf(whole, count, MOST_MEANS).entries()) {
    if (seen.length === 0 && index >= count / 2) break;
    const lag = yield* lagOfPart(lead, scale, part);
    const found = estimateOn({ ...lead, lag, reach: 3 * scale.width }, scale, [part]);
    const at = ((part.from + part.to) * scale.stride + scale.width) / 2;
    if (found.deviations >= LEAST_DEVIATIONS) seen.push({ ...found, at });
  }
  return { seen, share: seen.length / count };
}

/** The delay in each part of the record that shows it, at the finest scale where most do. */
export function* track(lead: Lead, scales: readonly Scale[]): Work<Sighting[]> {
  let best = { seen: [] as Sighting[], share: 0 };
  for (const scale of scales) {
    const next = yield* sightingsAt(lead, scale);
    if (next.share > best.share) best = next;
    if (best.share >= ENOUGH_SEEN) break;
  }
  return best.seen;
}
