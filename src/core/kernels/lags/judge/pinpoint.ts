import type { Work } from '../../../base/work';
import { newsOf, overlapOf, type Scale } from '../prepare/scales';
import { locate, type Location } from './locate';
import type { Signals } from './search';

/** A peak at one scale. Lengths are in cells. */
export interface Estimate extends Location {
  readonly scale: Scale;
}

/** A finer scale counts if its peak, near a known one, has this many deviations. */
const FINER_DEVIATIONS = 4;
/** Placing a peak between lags is itself good to about this part of a stride. */
const INTERPOLATION_ERROR = 0.03;

/** Both series' news by one filter, since two filters would delay them differently. */
export function alikeNews(signals: Signals, scale: Scale): Float64Array[] {
  const [a, b] = signals.map((signal) => signal.layer(scale).filter);
  const length = Math.max(a.length, b.length);
  const filter = Array.from({ length }, (_, at) => ((a[at] ?? 0) + (b[at] ?? 0)) / 2);
  return signals.map((signal) => newsOf(signal.layer(scale), filter, signal.isClipped));
}

export function inCells({ lag, error, deviations }: Location, scale: Scale): Estimate {
  const { stride } = scale;
  return {
    scale,
    deviations,
    lag: lag * stride,
    error: Math.hypot(error, INTERPOLATION_ERROR) * stride,
  };
}

/** Follows a peak down from the last of some scales to the first, and keeps the most precise. */
export function* pinpoint(
  signals: Signals,
  scales: readonly Scale[],
  lag: number,
  sign: number,
): Work<Estimate> {
  function near([a, b]: Float64Array[], scale: Scale, centre: number, reach: number): Estimate {
    const { stride } = scale;
    const neighbourhood = {
      lag: centre / stride,
      reach: Math.min(24, Math.max(2, reach / stride)),
      sign,
      overlap: overlapOf(scale),
    };
    return inCells(locate(a, b, neighbourhood), scale);
  }
  const [coarsest, ...finer] = scales.toReversed();
  let best = near(alikeNews(signals, coarsest), coarsest, lag, 2 * coarsest.width);
  for (const scale of finer) {
    yield 0;
    const reach = Math.max(4 * best.error, best.scale.width, 2 * scale.width);
    const next = near(alikeNews(signals, scale), scale, best.lag, reach);
    if (next.deviations >= FINER_DEVIATIONS && (next.error < best.error || best.deviations === 0))
      best = next;
    else if (scale.width * 8 <= best.scale.width) break;
  }
  // Each series' own filter undoes a sluggish response, and may leave a far sharper peak.
  if (best.error > 0.25 || best.deviations === 0) {
    yield 0;
    const own = signals.map((signal) => signal.news(scales[0]).values);
    const isFine = scales.length === 1;
    const sharp = near(
      own,
      scales[0],
      isFine ? lag : best.lag,
      isFine ? 2 : Math.max(4 * best.error, coarsest.width),
    );
    if (
      sharp.deviations >= FINER_DEVIATIONS &&
      (sharp.error < best.error / 3 || best.deviations === 0)
    )
      best = sharp;
  }
  return best;
}
