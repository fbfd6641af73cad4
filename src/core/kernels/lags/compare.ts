import { portion, type Work } from '../../base/work';
import { moments } from '../correlation/moments';
import { aligned } from './judge/aligned';
import { findCopy, isLoneStep } from './judge/copy';
import { placeJump } from './judge/jump';
import { pinpoint, type Lead } from './judge/pinpoint';
import type { LagWindow } from './judge/curve';
import { search, type Candidate } from './judge/search';
import { sharedCycleOf, type SharedCycle } from './judge/shared-cycle';
import { track, type Sighting } from './judge/track';
import { variationOf, type Variation } from './judge/variation';
import type { Grid } from './prepare/grid';
import type { Prepared } from './prepare/prepared';
import type { Signals } from './prepare/signal';
import { scalesFor, type Scale } from './prepare/scales';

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

export interface Comparison {
  readonly prepared: readonly [Prepared, Prepared];
  /** The peak that came nearest to beating chance, or beat it by most. */
  readonly candidate?: Candidate;
  /** What its `logChance` had to be below. */
  readonly logLimit: number;
  readonly window: LagWindow;
  readonly cycle?: SharedCycle;
  readonly link?: Link;
}

export interface Question {
  /** The greatest delay to consider either way, on the axis. */
  readonly maxLag: number;
  /** How many pairs are being tried, this one included. */
  readonly pairs: number;
  /** Whether to look at means of many rows too. */
  readonly isMultiscale: boolean;
}

/** How often unrelated series may be called related. */
export const FALSE_ALARMS = 0.01;
/** How far r may fall short of 1 in a copy. The response to a lone step may differ more in shape. */
const COPY_SHORTFALL = { changes: 0.03, values: 0.01 };
const STEP_SHORTFALL = { changes: 0.25, values: 0.08 };
/** Beside a shared cycle, a relation that holds less of the variance is crosstalk between the channels. */
const MERE_TRACE = 5e-4;
const COPY_WIDTHS = 16;
const HEAVY_KURTOSIS = 5;
/** A delay that sways less than either of these is not followed through the record. */
const STEADY_CELLS = 0.35;
const STEADY_WIDTHS = 0.1;

function windowOf(a: Grid, b: Grid, maxLag: number): LagWindow {
  const zero = (b.origin - a.origin) / a.step;
  const overlaps = zero < a.cells.length && zero > -b.cells.length;
  return { least: zero - maxLag / a.step, most: zero + maxLag / a.step, home: overlaps ? zero : 0 };
}

function* fitAt([a, b]: readonly Grid[], lag: number): Work<{ r: number; rows: number }> {
  const found = yield* portion(moments(...aligned(a.cells, b.cells, Math.round(lag))), 1, 1);
  return { r: found.correlation, rows: found.count };
}

function hasBadValues({ bad }: Prepared): boolean {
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

function* linkOfPeak(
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

function* linkOfCopy(
  [a, b]: Comparison['prepared'],
  scales: readonly Scale[],
  window: LagWindow,
  pairs: number,
): Work<Link | undefined> {
  const length = Math.min(a.course.length, b.course.length);
  const scale = scales.findLast(({ width }) => width * COPY_WIDTHS <= length) ?? scales[0];
  const copy = findCopy([a.course, b.course], scale, window, 1 - STEP_SHORTFALL.changes);
  if (!copy) return undefined;
  const isStepTest = isLoneStep(a.grid.cells) && isLoneStep(b.grid.cells);
  const shortfall = isStepTest ? STEP_SHORTFALL : COPY_SHORTFALL;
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

function* searchEvents(
  [a, b]: Comparison['prepared'],
  scales: readonly Scale[],
  window: LagWindow,
  logLimit: number,
): Work<Candidate | undefined> {
  const hasEvents = (series: Prepared, scale: Scale): boolean =>
    hasBadValues(series) || series.course.news(scale).kurtosis > HEAVY_KURTOSIS;
  const eventful = scales.filter((scale) => hasEvents(a, scale) && hasEvents(b, scale));
  if (eventful.length === 0) return undefined;
  const found = yield* search([a.events().signal, b.events().signal], eventful, window, logLimit);
  // Two sensors that report a fault at the same moments share a logger, and no more.
  const areBothFaulty = a.bad.codes.length > 0 && b.bad.codes.length > 0;
  const isAtOnce =
    found && Math.abs(found.peak.lag * found.scale.stride - window.home) < found.scale.width;
  return areBothFaulty && isAtOnce ? undefined : found;
}

/** Whether, and at what lag, `a` follows `b`. The two must have one step. */
export function* compare(
  a: Prepared,
  b: Prepared,
  { maxLag, pairs, isMultiscale }: Question,
): Work<Comparison> {
  const prepared = [a, b] as const;
  const window = windowOf(a.grid, b.grid, maxLag);
  const ladder = scalesFor(Math.min(a.course.length, b.course.length));
  const scales = isMultiscale ? ladder : ladder.slice(0, 1);
  const logLimit = Math.log(FALSE_ALARMS / pairs / scales.length);

  const cycle = sharedCycleOf(a, b, window.home);
  const known = { prepared, window, logLimit, cycle };

  const candidate = yield* portion(search([a.course, b.course], scales, window, logLimit), 0, 0.6);
  const isMere = ({ peak }: Candidate): boolean =>
    cycle !== undefined && Math.sqrt(a.restShare * b.restShare) * peak.r ** 2 < MERE_TRACE;
  if (candidate && candidate.logChance < logLimit && !isMere(candidate)) {
    const link = yield* portion(linkOfPeak(candidate, scales, [a.grid, b.grid]), 0.6, 1);
    return { ...known, candidate, link };
  }
  const ofEvents = yield* portion(searchEvents(prepared, scales, window, logLimit), 0.6, 0.8);
  if (ofEvents && ofEvents.logChance < logLimit && !isMere(ofEvents)) {
    const link = yield* portion(
      linkOfPeak(ofEvents, scales, [a.events().grid, b.events().grid]),
      0.8,
      1,
    );
    return { ...known, candidate: ofEvents, link };
  }
  if (cycle && cycle.lag >= window.least && cycle.lag <= window.most) {
    const fit = yield* fitAt([a.grid, b.grid], cycle.lag);
    return {
      ...known,
      candidate,
      link: { basis: 'cycle', ...cycle, scale: scales[0], ...fit },
    };
  }
  const link = yield* portion(linkOfCopy(prepared, scales, window, pairs), 0.8, 1);
  return { ...known, candidate, link };
}
