import type { Work } from '../../base/work';
import { moments, type Moments } from '../../kernels/correlation/moments';
import { spanOf, type Interval } from '../../series/interval';
import { spacingOf } from '../../series/spacing';
import type { Axis } from '../../series/table';
import { singleValueTable } from '../common/iotdb';
import { linesPicture, type LinesPicture } from '../common/lines';
import type { Context, Outcome } from '../common/outcome';
import { preparePaired } from '../common/prepare-paired';
import { scatterOf, type Scatter } from '../common/scatter';
import { readCorrelation, SLIGHT } from './reading';

export interface CoMovementDetails {
  readonly axis: Axis;
  readonly span: Interval;
  readonly step: number;
  readonly moments: Moments;
}

export type CoMovementPictures = { lines: LinesPicture; scatter(): Scatter };
export type CoMovement = Outcome<CoMovementDetails, CoMovementPictures>;

export interface Measure {
  value(found: Moments): number;
  sentence(found: Moments, a: string, b: string): string;
  /** The number alone, for a sentence that goes on to doubt it. */
  figure(found: Moments): string;
}

const MODERATE = 0.4;

/** How two series move, in the words of a sentence that begins with their names. */
export function describeMovement(r: number): string {
  const size = Math.abs(r);
  if (size < SLIGHT) return 'hardly move together';
  const strength = size < MODERATE ? 'weakly' : size < 0.7 ? 'moderately' : 'strongly';
  return r > 0 ? `move together ${strength}` : `move ${strength} in opposite directions`;
}

export function describeConstants(found: Moments, a: string, b: string): string {
  if (found.count === 1) return 'there is only one row';
  if (found.varianceA === 0 && found.varianceB === 0) return `${a} and ${b} are constant`;
  return `${found.varianceA === 0 ? a : b} is constant`;
}

/** Covariance and correlation differ only in the number that they report. */
export function* runCoMovement(context: Context, measure: Measure): Work<CoMovement> {
  const paired = yield* context.remember('paired', null, () => preparePaired(context));
  const { axis, times, a, b } = paired;
  const found = yield* context.remember('moments', null, () => moments(a, b));
  const [nameA, nameB] = context.inputs.map((input) => input.label);
  const { caution, note } = yield* context.remember('reading', null, () =>
    readCorrelation(context, paired, found),
  );
  const sentence = caution
    ? `${nameA} and ${nameB} have ${measure.figure(found)}, but ${caution}.`
    : measure.sentence(found, nameA, nameB);
  return {
    sentence:
      found.count === 0
        ? `There is no row where both ${nameA} and ${nameB} are present, so the result is NaN.`
        : sentence,
    smallPrint: note,
    advice: paired.advice,
    rows: { used: found.count, leftOut: paired.rowCount - found.count },
    table: singleValueTable(axis, measure.value(found), found.count),
    details: { axis, span: spanOf(times), step: spacingOf(times).step, moments: found },
    pictures: {
      lines: linesPicture([a, b].map((values) => ({ times, values }))),
      scatter: () => scatterOf(b, a),
    },
  };
}
