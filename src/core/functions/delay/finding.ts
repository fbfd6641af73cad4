import { median } from 'd3-array';
import { roundToDigits } from '../../base/numbers';
import type { Comparison } from '../../kernels/lags/compare';
import type { LoneEvent } from '../../kernels/lags/judge/lone-event';
import type { Variation } from '../../kernels/lags/judge/variation';
import type { Link } from '../../kernels/lags/link';
import { nearestUsualLength } from '../../series/duration';
import type { ResultColumn } from '../common/outcome';
import type { Trial } from './party';
import { timeAt, type Timeline } from './timeline';

export type Relation = 'clear' | 'varies' | 'cycle' | 'none';

/** Whether, and by how long, a follows b. Lengths are in the timeline's unit, and NaN for `none`. */
export interface DelayFinding {
  readonly relation: Relation;
  readonly timeline: Timeline;
  readonly delay: number;
  /** A 95% range; for `varies`, the range that the delay moves through. */
  readonly least: number;
  readonly most: number;
  readonly r: number;
  readonly rows: number;
  readonly isInverse: boolean;
  /** Set where it rests on one event in each series. */
  readonly loneEvent?: LoneEvent;
  /** Of the cycle that the two share, if they do. */
  readonly period?: number;
  /** With delays in the unit, between two times on the axis. */
  readonly variation?: Variation;
}

/** Errors on either side, for 95% with a bootstrap of few blocks. */
const ERRORS = 2.2;
/** A switch may have acted anywhere between two rows of its sampled partner. In rows. */
const EDGE_ERROR = 0.23;
/** The seconds from which a duration is spoken of in days, hours and minutes. */
const SPOKEN_UNITS = [
  [172_800, 86_400],
  [7_200, 3_600],
  [600, 60],
];

/** Turns a comparison's cells into a trial's delays and times. */
export interface Ruler {
  readonly step: number;
  delayAt(lag: number): number;
  lagAt(delay: number): number;
  timeOf(cell: number): number;
}

export function rulerOf({ timeline, tick, isSwapped }: Trial, { prepared }: Comparison): Ruler {
  const [a, b] = prepared.map(({ grid }) => grid);
  const perTick = isSwapped ? -tick : tick;
  return {
    step: a.step * tick,
    delayAt: (lag) => (a.origin - b.origin + lag * a.step) * perTick,
    lagAt: (delay) => (delay / perTick - a.origin + b.origin) / a.step,
    timeOf: (cell) => timeAt(timeline, (b.origin + cell * b.step) * tick),
  };
}

/** The round length that an error leaves worth saying. */
function quantumOf({ unit }: Timeline, length: number, error: number): number {
  const spoken =
    unit === 's' ? (SPOKEN_UNITS.find(([from]) => Math.abs(length) >= from)?.[1] ?? 1) : 1;
  return spoken * 10 ** Math.floor(Math.log10((2 * error) / spoken));
}

function inSteps(length: number, step: number, round: (steps: number) => number): number {
  return roundToDigits(round(length / step) * step, 14) || 0;
}

/** A length as a whole number of rows if it may well be one, and otherwise to the digits that are known. */
function rounded(timeline: Timeline, length: number, error: number, step: number): number {
  const whole = inSteps(length, step, Math.round);
  const isRoundStep = roundToDigits(step, 4) === roundToDigits(step, 9);
  const quantum = quantumOf(timeline, length, error);
  const isWhole = isRoundStep && Math.abs(whole - length) <= 2 * error && quantum <= step;
  return isWhole ? roundToDigits(whole, 9) : inSteps(length, quantum, Math.round);
}

function variationIn(
  timeline: Timeline,
  ruler: Ruler,
  link: Link,
  variation: Variation,
): Pick<DelayFinding, 'delay' | 'least' | 'most' | 'variation'> {
  const sightings = link.sightings ?? [];
  const spread = Math.abs(variation.to - variation.from);
  const error = Math.max(
    median(sightings, (each) => each.error) ?? 0,
    variation.kind === 'jump' ? 0 : spread / 50,
  );
  const say = (lag: number): number =>
    rounded(timeline, ruler.delayAt(lag), error * ruler.step, ruler.step);
  const [from, to] = [say(variation.from), say(variation.to)];
  const row = nearestUsualLength(timeline.axis, timeAt(timeline, ruler.step) - timeAt(timeline, 0));
  const [start, end] = [variation.start, variation.end].map((cell) =>
    inSteps(ruler.timeOf(cell), row, Math.round),
  );
  return {
    delay: say(link.lag),
    least: Math.min(from, to, say(link.lag)),
    most: Math.max(from, to, say(link.lag)),
    variation: { kind: variation.kind, from, to, start, end },
  };
}

export function findingOf(trial: Trial): DelayFinding {
  const { timeline, comparison, subjects } = trial;
  if (!comparison?.link) {
    const rows = Math.min(...subjects.map(({ points }) => points.values.length));
    return {
      relation: 'none',
      timeline,
      delay: NaN,
      least: NaN,
      most: NaN,
      r: NaN,
      rows,
      isInverse: false,
    };
  }
  const { link, cycle } = comparison;
  const ruler = rulerOf(trial, comparison);
  const period =
    cycle &&
    rounded(timeline, cycle.period * ruler.step, (cycle.period * ruler.step) / 200, ruler.step);
  const common = { timeline, r: link.r, rows: link.rows, isInverse: link.sign < 0, period };
  if (link.variation)
    return { ...common, relation: 'varies', ...variationIn(timeline, ruler, link, link.variation) };

  const [ofA, ofB] = comparison.prepared.map(({ logging }) => logging);
  const error = Math.max(link.error, ofA === ofB ? 0 : EDGE_ERROR) * ruler.step;
  const exact = ruler.delayAt(link.lag);
  const delay = rounded(timeline, exact, error, ruler.step);
  const quantum = quantumOf(timeline, exact, error);
  return {
    ...common,
    relation: link.basis === 'cycle' ? 'cycle' : 'clear',
    loneEvent: comparison.loneEvent,
    delay,
    least: Math.min(delay, inSteps(exact - ERRORS * error, quantum, Math.floor)),
    most: Math.max(delay, inSteps(exact + ERRORS * error, quantum, Math.ceil)),
  };
}

/** The same finding, of b against a. */
export function reversed(finding: DelayFinding): DelayFinding {
  const { delay, least, most, variation } = finding;
  return {
    ...finding,
    delay: 0 - delay,
    least: 0 - most,
    most: 0 - least,
    variation: variation && { ...variation, from: 0 - variation.from, to: 0 - variation.to },
  };
}

/** The columns of `delay`, which `pairs` has too. */
export function findingColumns(at: (row: number) => DelayFinding): ResultColumn[] {
  const optional = (name: 'delay' | 'least' | 'most' | 'r'): ResultColumn => ({
    name,
    kind: 'optional',
    at: (row) => at(row)[name],
  });
  return [
    { name: 'relation', kind: 'text', at: (row) => at(row).relation },
    optional('delay'),
    optional('least'),
    optional('most'),
    { name: 'unit', kind: 'text', at: (row) => at(row).timeline.unit },
    optional('r'),
    { name: 'rows', kind: 'number', at: (row) => at(row).rows },
  ];
}
