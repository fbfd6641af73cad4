import { clamp } from '../../../base/numbers';
import type { Work } from '../../../base/work';
import { overlapOf, type Scale } from '../prepare/scales';
import type { Signals } from '../prepare/signal';
import { excerptNews, partsOf, sharedStretch, type Filtering, type Stretch } from './excerpt';
import { locate, MARGIN, type Location } from './locate';

/** A peak at one scale. Lengths are in cells. */
export interface Estimate extends Location {
  readonly scale: Scale;
}

/** A peak that is known roughly. */
export interface Lead {
  readonly signals: Signals;
  readonly sign: number;
  /** In cells, as is `reach`. */
  readonly lag: number;
  readonly reach: number;
  /** Whether the relation shows all over the record, so that a sample of it will do. */
  readonly isPlain?: boolean;
  readonly filtering?: Filtering;
}

/** A finer scale counts if its peak, near a known one, has this many deviations. */
const FINER_DEVIATIONS = 4;
/** More of the record is read while a peak has between so many deviations. */
const PROMISING = { from: 2.5, to: 12 };
/** Placing a peak between lags is itself good to about this part of a stride. */
const INTERPOLATION_ERROR = 0.03;
/** Errors are themselves uncertain, so one must be this many times smaller to win. */
const CLEAR_GAIN = 1.4;
const FEW_MEANS = 128;
const MOST_REACH = 24;
const SAMPLE_PARTS = 12;
const FIRST_SAMPLE = 2400;

/** The peak near a lead, judged on some stretches. */
export function estimateOn(lead: Lead, scale: Scale, stretches: readonly Stretch[]): Estimate {
  const { stride } = scale;
  const lag = Math.round(lead.lag / stride);
  const reach = clamp(Math.ceil(lead.reach / stride), 2, MOST_REACH);
  const [a, b] = excerptNews(lead.signals, scale, {
    ...lead,
    stretches,
    lag,
    reach: reach + MARGIN,
  });
  const found = locate(a, b, reach, lead.sign, overlapOf(scale));
  return {
    scale,
    lag: (lag + found.lag) * stride,
    error: Math.hypot(found.error, INTERPOLATION_ERROR) * stride,
    deviations: found.deviations,
    sway: found.sway * stride,
  };
}

function* estimate(lead: Lead, scale: Scale): Work<Estimate> {
  const whole = sharedStretch(lead.signals, scale, Math.round(lead.lag / scale.stride));
  for (
    let size = lead.isPlain ? FIRST_SAMPLE : Infinity;
    2 * size < whole.to - whole.from;
    size *= 8
  ) {
    const found = estimateOn(lead, scale, partsOf(whole, SAMPLE_PARTS, size / SAMPLE_PARTS));
    if (found.deviations < PROMISING.from || found.deviations > PROMISING.to) return found;
    yield 0;
  }
  yield 0;
  return estimateOn(lead, scale, [whole]);
}

/** Follows a peak down from the last of some scales to the first, and keeps the most precise. */
export function* pinpoint(lead: Lead, scales: readonly Scale[]): Work<Estimate> {
  const [coarsest, ...finer] = scales.toReversed();
  let best = yield* estimate(lead, coarsest);
  const beats = (next: Estimate, margin: number): boolean =>
    next.deviations >= FINER_DEVIATIONS &&
    (margin * next.error < best.error || best.deviations === 0);
  for (const scale of finer) {
    const reach = Math.max(4 * best.error, best.scale.width, 2 * scale.width);
    const next = yield* estimate({ ...lead, lag: best.lag, reach }, scale);
    if (beats(next, CLEAR_GAIN)) best = next;
    else if (scale.width * 8 <= best.scale.width) break;
  }
  if (best.error < 0.25 && best.deviations > 0) return best;
  const around =
    finer.length === 0 ? lead : { lag: best.lag, reach: Math.max(4 * best.error, coarsest.width) };
  const sharp = yield* estimate({ ...lead, ...around, filtering: 'own' }, scales[0]);
  if (beats(sharp, 2 * CLEAR_GAIN)) return sharp;
  const { width } = best.scale;
  if (width === 1 || lead.signals[0].length / width > FEW_MEANS) return best;
  const dense = { width, stride: Math.max(1, width / 16) };
  const plain = yield* estimate(
    { ...lead, lag: best.lag, reach: Math.max(4 * best.error, width / 2), filtering: 'changes' },
    dense,
  );
  return beats(plain, CLEAR_GAIN) ? plain : best;
}
