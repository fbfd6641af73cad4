import { portion, type Work } from '../../base/work';
import type { LagWindow } from './judge/curve';
import { holdsThroughout, loneEventOf, type LoneEvent } from './judge/lone-event';
import { search, type Candidate } from './judge/search';
import { sharedCycleOf, type SharedCycle } from './judge/shared-cycle';
import { fitAt, hasBadValues, linkOfCopy, linkOfPeak, type Link } from './link';
import type { Grid } from './prepare/grid';
import type { Prepared } from './prepare/prepared';
import { scalesFor, type Scale } from './prepare/scales';

export interface Comparison {
  readonly prepared: readonly [Prepared, Prepared];
  /** The peak that came nearest to beating chance, or beat it by most. */
  readonly candidate?: Candidate;
  /** What its `logChance` had to be below. */
  readonly logLimit: number;
  readonly window: LagWindow;
  readonly cycle?: SharedCycle;
  readonly link?: Link;
  /** Set where the two match in nothing but one event each. There is a link if those lie near. */
  readonly loneEvent?: LoneEvent;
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
/** Beside a shared cycle, a relation that holds less of the variance is crosstalk between the channels. */
const MERE_TRACE = 5e-4;
const HEAVY_KURTOSIS = 5;
/** Any two steps or pulses match, so only their nearness speaks for them: within this share of the record. */
const EVENTS_APART = 0.25;

function windowOf(a: Grid, b: Grid, maxLag: number): LagWindow {
  const zero = (b.origin - a.origin) / a.step;
  const overlaps = zero < a.cells.length && zero > -b.cells.length;
  return { least: zero - maxLag / a.step, most: zero + maxLag / a.step, home: overlaps ? zero : 0 };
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

function* findLink(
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

/** Whether, and at what lag, `a` follows `b`. The two must have one step. */
export function* compare(a: Prepared, b: Prepared, question: Question): Work<Comparison> {
  const found = yield* findLink(a, b, question);
  const { link, candidate, window } = found;
  if (!link || link.basis === 'cycle') return found;
  const loneEvent = loneEventOf([a, b]);
  if (!loneEvent || holdsThroughout([a, b], link.lag, candidate?.scale.width ?? 1)) return found;
  const apart = Math.abs(link.lag - window.home) / Math.min(a.course.length, b.course.length);
  const isNear = apart <= EVENTS_APART / question.pairs;
  // A peak that counts for nothing must not be drawn above the band of chance.
  return isNear
    ? { ...found, loneEvent }
    : { ...found, link: undefined, candidate: undefined, loneEvent };
}
