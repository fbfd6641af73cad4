import { axisScale } from '../../charts/axis-scale';
import {
  fractionOf,
  fractionsOf,
  valueAt,
  type Layer,
  type PlotSpec,
  type Scale,
} from '../../charts/spec';
import { blankScale } from '../../charts/value-scale';
import { isOn } from '../../../core/query/parameters';
import { extentOf, type Interval } from '../../../core/series/interval';
import { inputName, laneScale, NO_TRACE, scaleOfLines } from '../parts/series-spec';
import { NORMALIZE } from '../../../core/functions/dtw/definition';
import type { DtwDetails } from '../../../core/functions/dtw/run';
import type { AlignmentPicture, CostPicture } from '../../../core/functions/dtw/pictures';
import type { ShownPlan } from '../parts/shown';

/** As wide as the chart above has on its right, for its second axis. */
const BESIDE_RIGHT_AXIS = { right: 54 };

export function alignmentSpec(plan: ShownPlan, x: Scale, picture?: AlignmentPicture): PlotSpec {
  const [a = NO_TRACE, b = NO_TRACE] = picture?.lines ?? [];
  const [toneA, toneB] = plan.inputs.map((input) => input.color);
  const suffix = isOn(plan.settings, NORMALIZE) ? ', shape only' : '';
  const [nameA, nameB] = [0, 1].map((index) => inputName(plan, index) + suffix);
  return {
    description: `${nameA} above ${nameB}, with lines between the points that warping pairs`,
    x,
    hidesX: true,
    y: laneScale(nameA, a, 'upper', { view: x, tone: toneA }),
    right: laneScale(nameB, b, 'lower', { view: x, tone: toneB }),
    layers: [
      { kind: 'links', name: 'paired points', tone: 'muted', links: picture?.links ?? [] },
      { kind: 'line', trace: a, tone: toneA },
      { kind: 'line', trace: b, tone: toneB, side: 'right' },
    ],
  };
}

export function buildUpSpec(x: Scale, picture?: AlignmentPicture): PlotSpec {
  const trace = picture?.buildUp ?? NO_TRACE;
  return {
    description: 'The distance so far along the first series: it is steep where the two differ',
    x,
    y: scaleOfLines('Distance so far', [trace], x),
    margins: BESIDE_RIGHT_AXIS,
    layers: [{ kind: 'line', trace, tone: 'accent', weight: 'bold' }],
  };
}

function cellEdges({ from, to }: Interval = { from: 0, to: 0 }): Interval {
  return { from: from - 0.5, to: to + 0.5 };
}

function costLayers(picture: CostPicture, band: number): Layer[] {
  const [x, y] = [cellEdges(picture.across), cellEdges(picture.up)];
  const layers: Layer[] = [
    {
      kind: 'raster',
      raster: picture.costs,
      x,
      y,
      ramp: 'shade',
      position: fractionsOf(extentOf(picture.costs.cells)),
      ends: ['alike', 'unlike'],
    },
    { kind: 'line', name: 'path', trace: picture.path, tone: 'accent', weight: 'bold' },
  ];
  if (band < Infinity) {
    const xs = [x.from, x.to, x.to, x.from, x.to];
    const ys = [x.from + band, x.to + band, NaN, x.from - band, x.to - band];
    layers.push({ kind: 'line', name: 'band', trace: { xs, ys }, tone: 'ink', weight: 'dashed' });
  }
  return layers;
}

/** The map has a cell for each point, and its ticks tell their times. */
function pointScale(
  label: string,
  { axis, step }: DtwDetails,
  points?: Interval,
  times?: Interval,
): Scale {
  const cells = cellEdges(points);
  if (!points || !times || !(times.to > times.from)) return blankScale(label, cells);
  const inTime = axisScale(axis, times, step);
  return {
    ...cells,
    name: `${label}: ${inTime.name}`,
    ticks: (pixels) =>
      inTime
        .ticks(pixels)
        .map((tick) => ({ ...tick, value: valueAt(points, fractionOf(times, tick.value)) })),
    format: (point) => inTime.format(valueAt(times, fractionOf(points, point))),
  };
}

export function costSpec(
  { inputs }: ShownPlan,
  details: DtwDetails,
  picture?: CostPicture | null,
): PlotSpec {
  return {
    description: 'The warping path over the cost of pairing each two points',
    x: pointScale(inputs[0].label, details, picture?.across, picture?.acrossTimes),
    y: {
      ...pointScale(inputs[1].label, details, picture?.up, picture?.upTimes),
      name: inputs[1].label,
    },
    layers: picture ? costLayers(picture, details.band) : [],
  };
}
