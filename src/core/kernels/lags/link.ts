import { portion, type Work } from '../../base/work';
import { moments } from '../correlation/moments';
import { aligned } from './judge/aligned';
import { findCopy, shortfallOf } from './judge/copy';
import type { LagWindow } from './judge/curve';
import { placeJump } from './judge/jump';
import { pinpoint, type Lead } from './judge/pinpoint';
import type { Candidate } from './judge/search';
import { track, type Sighting } from './judge/track';
import { variationOf, type Variation } from './judge/variation';
import type { Grid } from './prepare/grid';
import type { Prepared } from './prepare/prepared';
import { scalesFor, type Scale } from './prepare/scales';
import type { Signals } from './prepare/signal';

/** The r that the changes at one scale had to reach, for one series to count as a copy. */
export interface CopyTest {
  readonly scale: Scale;
  readonly leastR: number;
}

/** What ties two prepared series together. Lengths are in cells. */
export interface Link {
  /** Many small coincidences, a few large ones, one shape in both, or a cycle alone. */
  readonly basis: 'course' | 'events' | 'copy' | 'cycle';
  readonly lag: number;
  readonly error: number;
  readonly sign: number;
  /** Pearson's r of the values at the nearest whole lag, and the pairs that it rests on. */
  readonly r: number;
  readonly rows: number;
  /** Where the lag was read off. */
  readonly scale: Scale;
  readonly copy?: CopyTest;
  /** Absent where the delay was steady at a glance. */
  readonly sightings?: readonly Sighting[];
  readonly variation?: Variation;
}

const COPY_WIDTHS = 16;
/** A delay that sways less than either of these is not followed through the record. */
const STEADY_CELLS = 0.35;
const STEADY_WIDTHS = 0.1;

export function* fitAt([a, b]: readonly Grid[], lag: number): Work<{ r: number; rows: number }> {
  const found = yield* portion(moments(...aligned(a.cells, b.cells, Math.round(lag))), 1, 1);
  return { r: found.correlation, rows: found.count };
}

export function hasBadValues({ bad }: Prepared): boolean {
  return bad.glitches.length + bad.codes.length > 0;
}

function upTo(scales: readonly Scale[], last: Scale): Scale[] {
  return scales.filter(({ width }) => width <= last.width);
}

function leadOf({ signals, scale, peak, isPlain }: Candidate): Lead {
  return {
    signals,
    isPlain,
    sign: Math.sign(peak.r),
    lag: peak.lag * scale.stride,
    reach: 2 * scale.width,
  };
}

/** The delay in each part of the record. */
export function sightingsOf(candidate: Candidate, lag: number): Work<Sighting[]> {
  const scales = scalesFor(Math.min(...candidate.signals.map(({ length }) => length)));
  const isUseful = ({ width }: Scale): boolean => width <= 16 * candidate.scale.width;
  return track({ ...leadOf(candidate), lag }, scales.filter(isUseful));
}

export function* linkOfPeak(
  candidate: Candidate,
  scales: readonly Scale[],
  grids: readonly Grid[],
): Work<Link> {
  const lead = leadOf(candidate);
  const [a, b] = candidate.signals;
  const { lag, error, scale, sway } = yield* portion(
    pinpoint(lead, upTo(scales, candidate.scale)),
    0,
    0,
  );
  const isSteady = sway < Math.max(STEADY_CELLS, STEADY_WIDTHS * scale.width);
  const sightings = isSteady ? undefined : yield* portion(sightingsOf(candidate, lag), 0.5, 0.5);
  const change = variationOf(
    sightings ?? [],
    Math.max(0, -lag),
    Math.min(b.length, a.length - lag),
  );
  const variation =
    sightings && change?.kind === 'jump' ? placeJump(lead, sightings[0].scale, change) : change;
  const basis = a.isClipped ? 'course' : 'events';
  return {
    basis,
    lag,
    error,
    sign: lead.sign,
    scale,
    sightings,
    variation,
    ...(yield* fitAt(grids, lag)),
  };
}

export function* linkOfCopy(
  [a, b]: readonly [Prepared, Prepared],
  scales: readonly Scale[],
  window: LagWindow,
  pairs: number,
): Work<Link | undefined> {
  const length = Math.min(a.course.length, b.course.length);
  const scale = scales.findLast(({ width }) => width * COPY_WIDTHS <= length) ?? scales[0];
  const copy = findCopy([a.course, b.course], scale, window);
  if (!copy) return undefined;
  const shortfall = shortfallOf([a, b], scale);
  if (1 - Math.abs(copy.r) > shortfall.changes) return undefined;
  const sign = Math.sign(copy.r);
  // Clipping would flatten the very event that is to be timed.
  const signals: Signals =
    hasBadValues(a) || hasBadValues(b)
      ? [a.course, b.course]
      : [a.events().signal, b.events().signal];
  const {
    lag,
    error,
    scale: used,
  } = yield* pinpoint(
    { signals, sign, lag: copy.lag, reach: 2 * scale.width },
    upTo(scales, scale),
  );
  const fit = yield* fitAt([a.grid, b.grid], lag);
  if (!(1 - sign * fit.r <= shortfall.values / Math.sqrt(pairs))) return undefined;
  return {
    basis: 'copy',
    lag,
    error,
    sign,
    scale: used,
    copy: { scale, leastR: 1 - shortfall.changes },
    ...fit,
  };
}
