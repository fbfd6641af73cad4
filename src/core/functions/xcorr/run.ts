import { formatCount, formatValue, plural } from '../../base/format';
import { roundToDigits, sequence } from '../../base/numbers';
import { portion, type Work } from '../../base/work';
import { crossCorrelate } from '../../kernels/correlation/cross-correlation';
import { isOn, numberOf } from '../../query/parameters';
import { toSeconds } from '../../series/duration';
import { spanOf, type Interval } from '../../series/interval';
import { countPresent } from '../../series/present';
import { presentStep, reduceToPixels, type Trace, type Viewport } from '../../series/reduce';
import { spacingOf } from '../../series/spacing';
import type { Points } from '../../series/table';
import { iotdbTick, javaDouble } from '../common/iotdb';
import { linesPicture, type LinesPicture } from '../common/lines';
import type { Advice, Context, Outcome, ResultTable } from '../common/outcome';
import { preparePaired, type Paired } from '../common/prepare-paired';
import { stepOffer } from '../common/sharing';
import { findingOf, type DelayFinding } from '../delay/finding';
import { longestDelayOf, partiesOf, tryPair, type Trial } from '../delay/party';
import { headlineOf } from '../delay/sentence';
import { smallPrintOf } from '../delay/small-print';
import { placeOf } from '../delay/timeline';
import { MAX_LAG, NORMALIZE } from './definition';
import { greatestPeak, reachOf, type Peak } from './peak';
import { describeLag, lagUnit, type LagUnit } from './lag-unit';

export interface XcorrDetails {
  readonly unit: LagUnit;
  readonly span: Interval;
  readonly step: number;
  readonly reach: number;
  /** The peak to mark on the curve. */
  readonly peak?: Peak;
  /** The lag that the sentence names, or 0. */
  readonly namedLag: number;
  readonly isNormalized: boolean;
}

export type XcorrOutcome = Outcome<
  XcorrDetails,
  {
    lines: LinesPicture;
    slid(request: { viewport: Viewport; lag: number }): {
      lines: Trace[];
      lag: number;
      value: number;
    };
    curve(viewport: Viewport): Trace;
  }
>;

function lagTable(curve: Float64Array, { axis, step }: LagUnit, rows: number): ResultTable {
  const reach = reachOf(curve);
  const seconds = (step === null ? null : toSeconds(axis, step)) ?? NaN;
  return {
    length: curve.length,
    axis,
    step: 0,
    columns: [
      { name: 'lag', kind: 'number', at: (row) => row - reach },
      {
        name: 'lag_seconds',
        kind: 'optional',
        at: (row) => roundToDigits((row - reach) * seconds, 15),
      },
      { name: 'value', kind: 'number', at: (row) => curve[row] },
    ],
    spanOf: (row) => ({ from: row - reach, to: row - reach }),
    iotdbRow: (row) => [(rows + row - reach) * iotdbTick(axis), javaDouble(curve[row])],
  };
}

/** `b` moved later by a lag, on the rows where it then lies beside `a`. */
function slide({ times, b }: Paired, lag: number): Points {
  if (lag === 0) return { times, values: b };
  const length = Math.max(0, b.length - Math.abs(lag));
  const [timeStart, valueStart] = [Math.max(0, lag), Math.max(0, -lag)];
  return {
    times: times.subarray(timeStart, timeStart + length),
    values: b.subarray(valueStart, valueStart + length),
  };
}

function adviseOnRows(context: Context, paired: Paired, unit: LagUnit, missing: number): Advice[] {
  if (paired.advice.length > 0) return [...paired.advice];
  const advice: Advice[] = [];
  if (unit.step === null && paired.times.length > 2) {
    const text = 'The rows are unevenly spaced, so a lag counts rows and has no duration.';
    advice.push({ text, offer: stepOffer(context) });
  }
  if (missing > 0) {
    const standIn = isOn(context.settings, NORMALIZE) ? 'the mean' : '0';
    advice.push({ text: `${plural(missing, 'missing value')} counted as ${standIn}.` });
  }
  return advice;
}

/** The curve's own peak, where it is not the delay that the sentence names. */
function adviseOnPeak(
  peak: Peak | undefined,
  namedLag: number,
  unit: LagUnit,
  isNormalized: boolean,
): Advice[] {
  if (!peak || (isNormalized && peak.lag === namedLag)) return [];
  const size = `${formatValue(peak.value)}${peak.value < 0 ? ' (negative)' : ''}`;
  const duration = unit.step === null ? '' : ` (${describeLag(unit, peak.lag)})`;
  const place = `This curve peaks with ${size} at lag ${formatCount(peak.lag)}${duration}.`;
  if (isNormalized)
    return [
      {
        text: `${place} Drift, cycles and outliers move its peak, so the sentence comes from delay.`,
      },
    ];
  const offer = { label: 'Normalise', settings: { [NORMALIZE.name]: 'true' } };
  return [{ text: `${place} It includes the series’ levels; r leaves them out.`, offer }];
}

/** The judgement of `delay`. It is made again only if `maxLag` rules its answer out. */
function* judge(context: Context): Work<{ trial: Trial; finding: DelayFinding }> {
  const { settings, remember } = context;
  const [a, b] = yield* remember('parties', null, () => partiesOf(context));
  const within = (limit: number): Work<Trial> =>
    tryPair(a, b, settings, { maxLag: limit, pairs: 1 });
  let trial = yield* remember('trial', null, () => within(Infinity));
  const limit = longestDelayOf(settings, a, b);
  if (Math.abs(findingOf(trial).delay) > limit) trial = yield* portion(within(limit), 1, 1);
  return { trial, finding: findingOf(trial) };
}

/** A delay as the nearest number of the curve's rows, or 0 where it is none. */
function lagOf({ delay, timeline }: DelayFinding, times: Float64Array): number {
  const row =
    (placeOf(timeline, times[times.length - 1]) - placeOf(timeline, times[0])) / (times.length - 1);
  return Math.round(delay / row) || 0;
}

export function* runXcorr(context: Context): Work<XcorrOutcome> {
  const { settings, remember } = context;
  const paired = yield* remember('paired', null, () => preparePaired(context));
  const { times, a, b } = paired;
  const normalize = isOn(settings, NORMALIZE);
  const maxLag = numberOf(settings, MAX_LAG);

  // The whole curve is kept, so that moving maxLag only takes another part of it.
  const whole = yield* remember(`curve ${normalize}`, null, () =>
    portion(crossCorrelate(a, b, { maxLag: Math.max(0, a.length - 1), normalize }), 0.1, 0.4),
  );
  const spare = Math.max(0, reachOf(whole) - maxLag);
  const curve = whole.subarray(spare, whole.length - spare);
  const reach = Math.max(0, reachOf(curve));

  const missing = 2 * a.length - countPresent(a) - countPresent(b);
  const { trial, finding } = yield* portion(judge(context), 0.4, 1);
  const peak = Number.isNaN(curve[0] ?? NaN) ? undefined : greatestPeak(curve);
  const unit = lagUnit(paired.axis, times);
  const namedLag = a.length > 1 ? lagOf(finding, times) : 0;
  const lagLine = { times: sequence(curve.length, -reach), values: curve };
  const [lineA, lineB] = [a, b].map((values) => ({ times, values }));

  return {
    sentence: headlineOf(trial, finding),
    smallPrint: smallPrintOf(trial, finding),
    advice: [
      ...adviseOnRows(context, paired, unit, missing),
      ...adviseOnPeak(peak, namedLag, unit, normalize),
    ],
    rows: { used: a.length, leftOut: paired.rowCount - a.length },
    table: lagTable(curve, unit, a.length),
    details: {
      unit,
      span: spanOf(times),
      step: spacingOf(times).step,
      reach,
      peak,
      namedLag,
      isNormalized: normalize,
    },
    pictures: {
      lines: linesPicture([lineA]),
      slid: ({ viewport, lag }) => ({
        lines: [
          reduceToPixels(lineA, viewport),
          reduceToPixels(slide(paired, lag), viewport, presentStep(lineB)),
        ],
        lag,
        value: curve[lag + reach],
      }),
      curve: (viewport) => reduceToPixels(lagLine, viewport, 1),
    },
  };
}
