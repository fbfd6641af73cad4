import { newsOf } from '../prepare/news';
import { overlapOf, type Layer, type Scale } from '../prepare/scales';
import type { Signals } from '../prepare/signal';
import { DIFFERENCE } from '../prepare/whiten';

/** A stretch of the means of b. */
export interface Stretch {
  readonly from: number;
  readonly to: number;
}

/** The means of b that have a partner when a follows by a whole lag. */
export function sharedStretch([a, b]: Signals, scale: Scale, lag: number): Stretch {
  return {
    from: Math.max(0, -lag),
    to: Math.min(b.layer(scale).means.length, a.layer(scale).means.length - lag),
  };
}

/** The middles of so many equal parts of a stretch, each no longer than `most`. */
export function partsOf({ from, to }: Stretch, count: number, most: number): Stretch[] {
  const half = Math.floor(Math.min(most, (to - from) / count) / 2);
  return Array.from({ length: count }, (_, part) => {
    const middle = from + Math.floor(((to - from) * (part + 0.5)) / count);
    return { from: middle - half, to: middle + half };
  });
}

/** Joins stretches, each with a margin on both sides, of which only `kept` counts as present. */
function joined(
  layer: Layer,
  stretches: readonly Stretch[],
  shift: number,
  margin: number,
  kept: number,
): Layer {
  const warmUp = margin - kept;
  const length = stretches.reduce((sum, { from, to }) => sum + to - from + 2 * margin, 0);
  const means = new Float64Array(length);
  const gaps = new Uint8Array(length).fill(1);
  let at = 0;
  for (const { from, to } of stretches) {
    const start = from + shift - margin;
    const [first, end] = [Math.max(0, start), Math.min(layer.means.length, to + shift + margin)];
    if (first < end) means.set(layer.means.subarray(first, end), at + first - start);
    const last = Math.min(end, to + shift + kept);
    for (let i = Math.max(start + warmUp, first + filterReach(layer)); i < last; i++)
      gaps[at + i - start] = layer.gaps?.[i] ?? 0;
    at += to - from + 2 * margin;
  }
  return { ...layer, means, gaps };
}

function filterReach(layer: Layer): number {
  return layer.filter.length * overlapOf(layer);
}

/**
 * How the two series are filtered. One filter for both keeps their delay as it is; each one's own
 * also undoes a sluggish response; plain changes lose least of a smooth record.
 */
export type Filtering = 'alike' | 'own' | 'changes';

export interface Excerpt {
  readonly stretches: readonly Stretch[];
  readonly lag: number;
  readonly reach: number;
  readonly filtering?: Filtering;
}

function filtersFor([a, b]: readonly Layer[], filtering: Filtering): (readonly number[])[] {
  if (filtering === 'own') return [a.filter, b.filter];
  if (filtering === 'changes') return [DIFFERENCE, DIFFERENCE];
  const length = Math.max(a.filter.length, b.filter.length);
  const mean = Array.from({ length }, (_, at) => ((a.filter[at] ?? 0) + (b.filter[at] ?? 0)) / 2);
  return [mean, mean];
}

/** The news of some stretches of b, and of a moved by a whole lag, which can then be slid by `reach`. */
export function excerptNews(
  signals: Signals,
  scale: Scale,
  { stretches, lag, reach, filtering = 'alike' }: Excerpt,
): Float64Array[] {
  const layers = signals.map((signal) => signal.layer(scale));
  const filters = filtersFor(layers, filtering);
  const margin = reach + Math.max(filters[0].length, filters[1].length) * overlapOf(scale);
  return layers.map((layer, side) => {
    const filter = filters[side];
    const [shift, kept] = side === 0 ? [lag, reach] : [0, 0];
    const part = joined({ ...layer, filter }, stretches, shift, margin, kept);
    return newsOf(part, filter, signals[side].isClipped).values;
  });
}
