import { clamp } from '../../base/numbers';
import { hull, spanOf, type Interval } from '../../series/interval';
import type { Points } from '../../series/table';
import { seriesTrace } from '../common/lines';
import type { Finding } from './finding';

const PIXELS = 140;

/** A finding's small picture: a stretch of some series, moved to lie within their times. */
export function thumbnailOf(series: readonly Points[], wanted: Interval): Finding['picture'] {
  const whole = series.map(({ times }) => spanOf(times)).reduce(hull);
  const width = Math.min(wanted.to - wanted.from, whole.to - whole.from);
  const from = clamp(wanted.from, whole.from, whole.to - width);
  const view = { from, to: from + width };
  return { view, lines: series.map((points) => seriesTrace(points, { ...view, pixels: PIXELS })) };
}

/** A stretch with `room` on either side. */
export function widened({ from, to }: Interval, room: number): Interval {
  return { from: from - room, to: to + room };
}
