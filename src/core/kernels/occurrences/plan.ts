import { range } from 'd3-array';
import { clamp } from '../../base/numbers';
import type { Work } from '../../base/work';
import type { Span } from '../warping/match';
import { lensesFor, sampleBackground, type Background } from './background';
import type { Room } from './fit';
import { withoutGlitches } from './glitches';
import { templateOf, type Lens } from './lens';
import { centre, outlineOf } from './outline';
import type { ScanPlan } from './scan';

export interface EventSearch {
  /** On the same rows, with no value missing. */
  readonly series: readonly Float64Array[];
  /** One for each series, all of one length, and none constant. */
  readonly patterns: readonly Float64Array[];
  readonly stretch: number;
  /** May be Infinity. */
  readonly height: number;
  /** How far a match may run ahead or behind, as a share of its length. */
  readonly bend: number;
  /** The least similarity that is listed, or 'auto' for whatever is more than chance. */
  readonly cut: number | 'auto';
  /** May be Infinity. */
  readonly k: number;
  readonly excluded?: Span;
}

/** No window is squeezed into fewer. */
const FEWEST_POINTS = 6;
export const USUAL_BINS = 32;
const MOST_BINS = 128;
/** An outline is fine enough once it has this share of the variance of one twice as fine. */
const DETAIL_KEPT = 0.8;
/** A scan costs rows × bins³ / length. This is a million rows, 32 bins and 80 points. */
const MOST_SCAN_COST = 4e8;
/** Of one pace; beyond this, windows lie a whole bin apart. */
const MOST_WINDOWS = 500_000;
/** Neighbouring paces differ by about this many bins over the length of a window. */
const BINS_BETWEEN_PACES = 3.8;
/** With more, a fit could make most things look like the pattern. */
const MOST_BEND = 0.1;

function binsFor(patterns: readonly Float64Array[], rows: number): number {
  const { length } = patterns[0];
  const variance = (values: Float64Array, bins: number): number =>
    centre(outlineOf(values, bins)) / bins;
  let bins = Math.min(USUAL_BINS, length);
  for (let finer = 2 * bins; finer <= Math.min(MOST_BINS, length); finer *= 2) {
    const isFine = patterns.every((x) => variance(x, bins) > DETAIL_KEPT * variance(x, finer));
    if (isFine || (rows * finer ** 3) / length > MOST_SCAN_COST) break;
    bins = finer;
  }
  return bins;
}

/**
 * The scan leaves out the first bin and the last, unless the shape lies there. Its windows are a
 * little out of place, and a jump just beside an event would otherwise hide it.
 */
function withoutEnds(
  lenses: readonly Lens[],
  outlines: readonly Float64Array[],
): Pick<ScanPlan, 'lenses' | 'margin'> {
  if (outlines[0].length < USUAL_BINS / 2) return { lenses, margin: 0 };
  const inner = lenses.map((lens) => ({
    ...lens,
    templates: lens.templates.map((x, at) => templateOf(outlines[at].subarray(1, -1), x.filter)),
  }));
  const keepsShape = inner.every(({ templates }, lens) =>
    templates.every(({ swing }, at) => swing ** 2 > 0.5 * lenses[lens].templates[at].swing ** 2),
  );
  return keepsShape ? { lenses: inner, margin: 1 } : { lenses, margin: 0 };
}

/** Null where the series is too short for any window. */
export function* planSearch(search: EventSearch): Work<{ scan: ScanPlan; room: Room } | null> {
  const { stretch, height } = search;
  const rows = search.series[0].length;
  const patternLength = search.patterns[0].length;
  const shortest = Math.max(
    Math.ceil(patternLength / stretch),
    Math.min(FEWEST_POINTS, patternLength),
  );
  const longest = Math.min(Math.floor(patternLength * stretch), rows);
  if (longest < shortest) return null;

  const series: Float64Array[] = [];
  const patterns: Float64Array[] = [];
  for (const [index, values] of search.series.entries()) {
    const cleaned = withoutGlitches(values, search.patterns[index]);
    series.push(cleaned.values);
    patterns.push(cleaned.pattern);
    yield 0;
  }
  const bins = binsFor(patterns, rows);
  const backgrounds: Background[] = [];
  for (const values of series) {
    backgrounds.push(sampleBackground(values, patternLength, bins));
    yield 0;
  }

  const steps = Math.ceil((Math.log(stretch) * bins) / BINS_BETWEEN_PACES);
  const paces = range(-steps, steps + 1).map((step) => stretch ** (step / Math.max(1, steps)));
  const lengths = [...new Set(paces.map((pace) => clamp(pace * patternLength, shortest, longest)))];
  const trials = (rows / patternLength) * bins * lengths.length;
  const outlines = patterns.map((values) => outlineOf(values, bins));
  const lenses = lensesFor(outlines, backgrounds, trials);
  const bend = Math.min(MOST_BEND, search.bend);
  return {
    scan: {
      ...withoutEnds(lenses, outlines),
      bins,
      lengths,
      finestHop: rows / MOST_WINDOWS,
      height,
      weighsSwing: search.cut === 'auto',
    },
    room: { series, bins, patternLength, shortest, longest, bend, lenses },
  };
}
