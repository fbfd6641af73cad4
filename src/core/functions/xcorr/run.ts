import { formatCount, formatValue, plural } from '../../base/format';
import { roundToDigits, sequence } from '../../base/numbers';
import { portion, type Work } from '../../base/work';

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
import { DIFF } from '../common/parameters';
import { preparePaired, type Paired } from '../common/prepare-paired';
import { stepOffer } from '../common/sharing';
import { curvesOf, wholeCurve } from './curves';
import { MAX_LAG, NORMALIZE } from './definition';
import { greatestPeak, reachOf, type Peak } from './peaks';
import { describeLag, lagSentence, lagUnit, type LagUnit } from './sentence';
import { judge, withinLag, type Verdict } from './verdict';

export interface XcorrDetails {
  readonly unit: LagUnit;
  readonly span: Interval;
  readonly step: number;
  readonly reach: number;
  /** The peak to mark on the curve. */
  readonly peak?: Peak;
  /** The lag that the sentence names, or 0. */
  readonly namedLag: number;
  /** Half the height of the normalised curve's 95% band. */
  readonly band?: number;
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

function adviseOnPeak(verdict: Verdict, unit: LagUnit, rawPeak?: Peak): Advice[] {
  const advice: Advice[] = [];
  if (verdict.changesPeak || verdict.isTrendBound) {
    advice.push({
      text: 'Changes show a delay more sharply than values do.',
      offer: { label: 'Use changes (diff)', settings: { [DIFF.name]: 'true' } },
    });
  }
  if (rawPeak) {
    const size = `${formatValue(rawPeak.value)}${rawPeak.value < 0 ? ' (negative)' : ''}`;
    const place = `lag ${formatCount(rawPeak.lag)}`;
    const duration = unit.step === null ? '' : ` (${describeLag(unit, rawPeak.lag)})`;
    advice.push({
      text: `This curve peaks with ${size} at ${place}${duration}. It includes the series’ levels; r leaves them out.`,
      offer: { label: 'Normalise', settings: { [NORMALIZE.name]: 'true' } },
    });
  }
  return advice;
}

function explainUndefined(names: readonly string[], rows: number): string {
  const reason = rows === 0 ? 'there are no rows' : 'one of them is constant or has no values';
  return `No lag can be found between ${names.join(' and ')}: ${reason}.`;
}

export function* runXcorr(context: Context): Work<XcorrOutcome> {
  const { settings, remember } = context;
  const paired = yield* remember('paired', null, () => preparePaired(context));
  const { times, a, b } = paired;
  const normalize = isOn(settings, NORMALIZE);
  const maxLag = numberOf(settings, MAX_LAG);

  // Whole curves are kept, so that moving maxLag only takes another part of them.
  const curves = yield* remember('curves', null, () =>
    portion(curvesOf(a, b, isOn(settings, DIFF)), 0.1, 0.7),
  );
  const whole = normalize
    ? curves.levels
    : yield* remember('raw', null, () => portion(wholeCurve(a, b, false), 0.7, 1));
  const curve = withinLag(whole, maxLag);
  const reach = Math.max(0, reachOf(curve));

  const missing = 2 * a.length - countPresent(a) - countPresent(b);
  const verdict = Number.isNaN(curves.levels[0] ?? NaN) ? undefined : judge(curves, maxLag);
  yield 1;
  const rawPeak = normalize || curve.length === 0 ? undefined : greatestPeak(curve);
  const unit = lagUnit(paired.axis, times);
  const names = context.inputs.map((input) => input.label);
  const lagLine = { times: sequence(curve.length, -reach), values: curve };
  const namedPeak = verdict?.kind === 'clear' ? verdict.named : undefined;
  const [lineA, lineB] = [a, b].map((values) => ({ times, values }));

  return {
    sentence: verdict ? lagSentence(names, unit, verdict) : explainUndefined(names, a.length),
    advice: [
      ...adviseOnRows(context, paired, unit, missing),
      ...(verdict ? adviseOnPeak(verdict, unit, rawPeak) : []),
    ],
    rows: { used: a.length, leftOut: paired.rowCount - a.length },
    table: lagTable(curve, unit, a.length),
    details: {
      unit,
      span: spanOf(times),
      step: spacingOf(times).step,
      reach,
      peak: rawPeak ?? verdict?.named,
      namedLag: (verdict?.changesPeak ?? namedPeak)?.lag ?? 0,
      band: normalize ? 1.96 / Math.sqrt(a.length) : undefined,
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
