import { clamp } from '../../core/base/numbers';
import { isEmpty, type Interval } from '../../core/series/interval';

/** A zoom stops when this many steps fill the chart. */
const FEWEST_STEPS = 4;

/** The span that a chart can show: never empty, and never without width. */
export function drawableSpan(span: Interval, step: number): Interval {
  if (isEmpty(span)) return { from: 0, to: 1 };
  if (span.to > span.from) return span;
  const room = step || Math.max(1, Math.abs(span.from) * 1e-9);
  return { from: span.from - room, to: span.to + room };
}

/** Moves and sizes a view so that it lies within the span. */
export function fitView(view: Interval, span: Interval, step: number): Interval {
  const whole = span.to - span.from;
  const width = Math.max(view.to - view.from, FEWEST_STEPS * step, whole * 1e-9);
  if (!(width < whole * (1 - 1e-9))) return span;
  if (width === view.to - view.from && view.from >= span.from && view.to <= span.to) return view;
  const from = clamp((view.from + view.to - width) / 2, span.from, span.to - width);
  return { from, to: from + width };
}

/** Scales a view, keeping the point at the fraction `anchor` where it is. */
export function zoomed({ from, to }: Interval, factor: number, anchor: number = 0.5): Interval {
  const fixed = from + anchor * (to - from);
  return { from: fixed - (fixed - from) * factor, to: fixed + (to - fixed) * factor };
}

export function shifted({ from, to }: Interval, by: number): Interval {
  return { from: from + by, to: to + by };
}

/** A stretch with some of its surroundings. */
export function around(stretch: Interval, step: number): Interval {
  const room = Math.max(1.5 * (stretch.to - stretch.from), 10 * step);
  return { from: stretch.from - room, to: stretch.to + room };
}
