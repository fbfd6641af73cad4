import { formatCount, formatValue, plural } from '../../base/format';
import { portion, type Work } from '../../base/work';
import { dtwCells } from '../../kernels/warping/dtw';
import { dtwPath } from '../../kernels/warping/dtw-path';
import { isOn, numberOf } from '../../query/parameters';
import { hull, intersect, spanOf, type Interval } from '../../series/interval';
import { presentStep, type Viewport } from '../../series/reduce';
import { extentOfRows } from '../../series/row-blocks';
import { spacingOf } from '../../series/spacing';
import type { Axis } from '../../series/table';
import { checkCells } from '../common/cell-limit';
import { singleValueTable } from '../common/iotdb';
import { linesPicture, type LinesPicture } from '../common/lines';
import type { Advice, Context, Outcome } from '../common/outcome';
import { isSameSeries, rangeOf } from '../common/plan';
import type { Warp } from './build-up';
import { BAND, NORMALIZE } from './definition';
import { isPaired, warpInputs } from './inputs';
import { alignmentPicture, costPicture, type AlignmentPicture, type CostPicture } from './pictures';

export interface DtwDetails {
  readonly axis: Axis;
  readonly span: Interval;
  readonly step: number;
  /** The whole series that the inputs are taken from. */
  readonly sources: readonly { readonly span: Interval; readonly step: number }[];
  readonly paired: boolean;
  readonly band: number;
}

export type DtwOutcome = Outcome<
  DtwDetails,
  {
    lines: LinesPicture;
    alignment(viewport: Viewport): AlignmentPicture;
    costs(view: Interval): CostPicture | null;
  }
>;

const LITTLE_OVERLAP = 0.1;

function sentenceFor(context: Context, { a, b, path }: Warp): string {
  const [nameA, nameB] = context.inputs.map((input) => input.label);
  if (a.values.length === 0 || b.values.length === 0) {
    const reason = isPaired(context)
      ? `no row has both ${nameA} and ${nameB}`
      : `${a.values.length === 0 ? nameA : nameB} has no points`;
    return `The distance is 0 only because ${reason}: there is nothing to compare.`;
  }
  const [first, second] = context.inputs;
  const areRanges = isSameSeries(first, second) && rangeOf(first) && rangeOf(second);
  const both = areRanges ? `the two ranges of ${first.seriesName}` : `${nameA} and ${nameB}`;
  if (path.distance === 0) return `Once warped, ${both} match exactly.`;
  const average = path.distance / path.a.length;
  const unit = first.unit && first.unit === second.unit ? ` ${first.unit}` : '';
  const gap = isOn(context.settings, NORMALIZE)
    ? `${formatValue(100 * average, 2)}% of their usual swing`
    : formatValue(average, 3) + unit;
  return `Once warped, ${both} are ${gap} apart on average.`;
}

function smallPrintFor({ settings }: Context, { path }: Warp): string | undefined {
  if (path.a.length === 0) return undefined;
  const scale = isOn(settings, NORMALIZE) ? ' standard deviations' : '';
  const distance = formatValue(path.distance, 8) + scale;
  return `The distance is ${distance}, summed over ${plural(path.a.length, 'pair')} of points.`;
}

/** Series at different levels warp to each other's extremes, and the path says nothing of shape. */
function adviseOnLevels({ settings }: Context, { a, b }: Warp): Advice[] {
  if (isOn(settings, NORMALIZE)) return [];
  const [valuesA, valuesB] = [extentOfRows(a), extentOfRows(b)];
  const width = ({ from, to }: Interval): number => to - from;
  const areVaried = width(valuesA) > 0 && width(valuesB) > 0;
  const overlap = width(intersect(valuesA, valuesB)) / width(hull(valuesA, valuesB));
  if (!areVaried || overlap > LITTLE_OVERLAP) return [];
  return [
    {
      text: 'The two lie at different levels, which makes up most of this distance.',
      offer: { label: 'Compare their shapes', settings: { [NORMALIZE.name]: 'true' } },
    },
  ];
}

export function* runDtw(context: Context): Work<DtwOutcome> {
  const { settings, inputs } = context;
  const paired = isPaired(context);
  const key = [paired, isOn(settings, NORMALIZE)];
  const prepared = yield* context.remember('warp inputs', key, () =>
    portion(warpInputs(context), 0, 0.02),
  );
  const { axis, a, b, rows } = prepared;

  const asked = numberOf(settings, BAND);
  const band = Math.max(asked, Math.abs(a.values.length - b.values.length));
  const advice: Advice[] = [...prepared.advice];
  if (band > asked) {
    const difference = `the series differ in length by ${plural(band, 'point')}`;
    advice.push({ text: `The band was widened to ${formatCount(band)}, because ${difference}.` });
  }
  checkCells(dtwCells(a.values.length, b.values.length, band), 'a narrower band');

  const path = yield* context.remember('path', [key, band], () =>
    portion(dtwPath(a.values, b.values, band), 0.02, 1),
  );
  const warp = { a, b, path };
  const sources = inputs.map((input) => input.points);
  return {
    sentence: sentenceFor(context, warp),
    smallPrint: smallPrintFor(context, warp),
    advice: [...advice, ...adviseOnLevels(context, warp)],
    rows,
    table: singleValueTable(inputs[0].axis, path.distance, rows.used),
    details: {
      axis,
      span: hull(spanOf(a.times), spanOf(b.times)),
      step: spacingOf(a.times).step,
      sources: sources.map((points) => ({ span: spanOf(points.times), step: presentStep(points) })),
      paired,
      band,
    },
    pictures: {
      lines: linesPicture(sources),
      alignment: alignmentPicture(warp),
      costs: (view) => costPicture(warp, view),
    },
  };
}
