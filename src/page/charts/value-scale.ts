import { ticks, tickStep } from 'd3-array';
import { formatValue } from '../../core/base/format';
import { roundToDigits } from '../../core/base/numbers';
import { EVERYTHING, hull, isEmpty, type Interval } from '../../core/series/interval';
import type { Coordinates, Scale, Tick, Tone } from './spec';

const PADDING = 0.07;
const PIXELS_PER_TICK = 36;
const LABEL_PIXELS = 14;
/** Ticks with more digits than this are written as departures from a base. */
const MOST_DIGITS = 5;
const SUFFIXES: readonly (readonly [number, string])[] = [
  [1e12, 'T'],
  [1e9, 'G'],
  [1e6, 'M'],
  [1e3, 'k'],
];

export const NOTHING: Interval = { from: Infinity, to: -Infinity };

/** The extent of the lines' points that lie in view, or of all their points if none does. */
export function extentInView(lines: readonly Coordinates[], view?: Interval): Interval {
  const { from: left, to: right } = view ?? EVERYTHING;
  let extent = NOTHING;
  for (const { xs, ys } of lines) {
    let { from, to } = NOTHING;
    for (let i = 0; i < xs.length; i++) {
      if (xs[i] < left || xs[i] > right) continue;
      if (ys[i] < from) from = ys[i];
      if (ys[i] > to) to = ys[i];
    }
    extent = hull(extent, { from, to });
  }
  return isEmpty(extent) && view ? extentInView(lines) : extent;
}

/** Leaves room around an extent, and gives one without width some. */
export function padded(extent: Interval): Interval {
  if (isEmpty(extent) || !Number.isFinite(extent.to - extent.from)) return { from: 0, to: 1 };
  const room = (extent.to - extent.from) * PADDING || Math.abs(extent.to) * PADDING || 1;
  return { from: extent.from - room, to: extent.to + room };
}

export function tickLabel(value: number, largest: number): string {
  if (value === 0) return '0';
  if (largest < 1e-3) return roundToDigits(value, 6).toExponential().replaceAll('-', '−');
  const suffix = largest >= 1e4 && largest < 1e15 && SUFFIXES.find(([size]) => largest >= size);
  return suffix ? formatValue(value / suffix[0], 6) + suffix[1] : formatValue(value, 6);
}

function baseOf({ from, to }: Interval): number {
  const width = to - from;
  if (Math.abs(from) / width < 10 ** (MOST_DIGITS - 1)) return 0;
  const unit = 10 ** Math.ceil(Math.log10(width) + 1);
  return roundToDigits(Math.round(from / unit) * unit, 15);
}

export interface ScaleOptions {
  readonly tone?: Tone;
  /** Ticks are drawn only here. */
  readonly ticksWithin?: Interval;
  readonly pixelsPerTick?: number;
  readonly wholeTicks?: boolean;
}

export function valueScale(name: string, interval: Interval, options: ScaleOptions = {}): Scale {
  const { tone, ticksWithin = interval, pixelsPerTick = PIXELS_PER_TICK, wholeTicks } = options;
  const base = baseOf(ticksWithin);
  const [from, to] = [ticksWithin.from - base, ticksWithin.to - base];
  const largest = Math.max(Math.abs(from), Math.abs(to));

  function ticksFor(pixels: number): Tick[] {
    const share = (to - from) / (interval.to - interval.from);
    let count = Math.max(2, (pixels * share) / pixelsPerTick);
    if (ticks(from, to, count).length < 2) count *= 1.6;
    if (wholeTicks && tickStep(from, to, count) < 1) count = Math.max(1, to - from);
    const all = ticks(from, to, count).filter((value) => !wholeTicks || Number.isInteger(value));
    const isCramped = all.length > 2 && (pixels * share) / all.length < LABEL_PIXELS;
    const shown = isCramped ? [all[0], all[all.length - 1]] : all;
    return shown.map((value) => ({ value: value + base, label: tickLabel(value, largest) }));
  }

  return {
    from: interval.from,
    to: interval.to,
    // The base comes first, since a long name is cut at its end.
    name: base === 0 ? name : `Offset ${formatValue(base, 15)}: ${name}`,
    tone,
    ticks: ticksFor,
    format: (value) => formatValue(value, base === 0 ? 6 : 14),
  };
}

/** For a chart of nothing, where ticks would only be made up. */
export function blankScale(name: string, interval: Interval): Scale {
  return { ...interval, name, ticks: () => [], format: () => '' };
}
