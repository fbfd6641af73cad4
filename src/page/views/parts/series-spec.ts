import type { BandsLayer, Coordinates, Layer, PlotSpec, Scale, Tone } from '../../charts/spec';
import { extentInView, padded, valueScale } from '../../charts/value-scale';
import type { Mark } from '../../../core/functions/common/marks';
import { DIFF } from '../../../core/functions/common/parameters';
import { isOn } from '../../../core/query/parameters';
import type { Interval } from '../../../core/series/interval';
import type { ShownPlan } from './shown';

export const NO_TRACE: Coordinates = { xs: [], ys: [] };

export type SeriesParts = Pick<PlotSpec, 'y' | 'right' | 'layers'>;

/** An input's name on an axis or in a legend. */
export function inputName({ inputs, settings }: ShownPlan, index: number): string {
  const { label, unit } = inputs[index];
  const name = unit && !label.includes(unit) ? `${label} (${unit})` : label;
  return isOn(settings, DIFF) ? `Change in ${name}` : name;
}

export function scaleOfLines(
  name: string,
  lines: readonly Coordinates[],
  view?: Interval,
  tone?: Tone,
): Scale {
  return valueScale(name, padded(extentInView(lines, view)), { tone });
}

export function oneSeries(
  plan: ShownPlan,
  index: number,
  trace: Coordinates = NO_TRACE,
  view?: Interval,
): SeriesParts {
  const tone = plan.inputs[index].color;
  return {
    y: scaleOfLines(inputName(plan, index), [trace], view, tone),
    layers: [{ kind: 'line', trace, tone }],
  };
}

/** A plan's two inputs, against one axis if they are alike and against two if not. */
export function twoSeries(
  plan: ShownPlan,
  [a = NO_TRACE, b = NO_TRACE]: readonly Coordinates[],
  view: Interval,
  names: readonly string[] = [inputName(plan, 0), inputName(plan, 1)],
): SeriesParts {
  const [toneA, toneB] = plan.inputs.map((input) => input.color);
  if (plan.sharesScale) {
    return {
      y: scaleOfLines(plan.inputs[0].unit ?? 'Value', [a, b], view),
      layers: [
        { kind: 'line', trace: a, tone: toneA, name: names[0] },
        { kind: 'line', trace: b, tone: toneB, name: names[1] },
      ],
    };
  }
  return {
    y: scaleOfLines(names[0], [a], view, toneA),
    right: scaleOfLines(names[1], [b], view, toneB),
    layers: [
      { kind: 'line', trace: a, tone: toneA },
      { kind: 'line', trace: b, tone: toneB, side: 'right' },
    ],
  };
}

const LANE_SHARE = 0.42;

/** A scale whose values fill only the upper or the lower part of the chart. */
export function laneScale(
  name: string,
  trace: Coordinates,
  lane: 'upper' | 'lower',
  { view, tone }: { view?: Interval; tone: Tone },
): Scale {
  const ticksWithin = padded(extentInView([trace], view));
  const { from, to } = ticksWithin;
  const whole = (to - from) / LANE_SHARE;
  const interval = lane === 'upper' ? { from: to - whole, to } : { from, to: from + whole };
  return valueScale(name, interval, { tone, ticksWithin, pixelsPerTick: 28 });
}

const MOST_RANK_LABELS = 30;

/** Highlights for the table's rows, with those that bridge an outage set apart. */
export function markLayers(name: string, marks: readonly Mark[], isRanked: boolean): Layer[] {
  const bandsOf = (outage: boolean): BandsLayer['bands'] =>
    marks
      .filter((mark) => mark.outage === outage)
      .map((mark) => ({
        ...mark,
        label: isRanked && mark.row < MOST_RANK_LABELS ? String(mark.row + 1) : undefined,
      }));
  const layers: BandsLayer[] = [
    { kind: 'bands', name, tone: 'accent', bands: bandsOf(false) },
    { kind: 'bands', name: 'bridges an outage', tone: 'warning', bands: bandsOf(true) },
  ];
  return layers.filter((layer) => layer.bands.length > 0);
}
