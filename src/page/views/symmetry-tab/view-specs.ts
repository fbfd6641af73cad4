import { range } from 'd3-array';
import { formatValue } from '../../../core/base/format';
import { roundToDigits } from '../../../core/base/numbers';
import { axisScale } from '../../charts/axis-scale';
import type { Coordinates, Layer, PlotSpec, Scale } from '../../charts/spec';
import { blankScale, extentInView, NOTHING, padded, tickLabel } from '../../charts/value-scale';
import { drawableSpan } from '../../charts/zoom';
import { hull } from '../../../core/series/interval';
import { inputName, NO_TRACE, scaleOfLines } from '../parts/series-spec';
import type { MirrorPicture } from '../../../core/functions/ptnsym/pictures';
import type { ShownPlan } from '../parts/shown';

const PIXELS_PER_TICK = 24;

/** Scores are drawn by their square root, which gives the low ones, that matter, most of the room. */
export function heightsOf({ xs, ys }: Coordinates): Coordinates {
  return { xs, ys: Float64Array.from(ys).map(Math.sqrt) };
}

export function scoreScale(heights: Coordinates, x: Scale): Scale {
  const interval = padded(hull(extentInView([heights], x), { from: 0, to: 0 }));
  return {
    ...interval,
    name: 'Symmetry score (lower is better)',
    ticks(pixels) {
      const count = Math.max(2, Math.floor(pixels / PIXELS_PER_TICK));
      return range(count + 1).map((tick) => {
        const score = roundToDigits(((0.8 * interval.to * tick) / count) ** 2, 1);
        return { value: Math.sqrt(score), label: tickLabel(score, score) };
      });
    },
    format: (height) => formatValue(height ** 2),
  };
}

export function scoreSpec(trace: Coordinates, x: Scale, y: Scale, threshold: number): PlotSpec {
  const height = Math.sqrt(threshold);
  const line = {
    kind: 'level',
    name: 'threshold',
    tone: 'accent',
    from: height,
    to: height,
  } as const;
  return {
    description: 'The symmetry of the window that starts at each position, and the threshold',
    x,
    y,
    hidesX: true,
    layers: [{ kind: 'line', trace, tone: 'muted' }, ...(threshold < Infinity ? [line] : [])],
  };
}

export function mirrorSpec(plan: ShownPlan, step: number, mirror?: MirrorPicture | null): PlotSpec {
  const { forwards = NO_TRACE, backwards = NO_TRACE, warped, span = NOTHING } = mirror ?? {};
  const { color: tone, axis } = plan.inputs[0];
  const score = mirror ? `, score ${formatValue(mirror.score, 3)}` : '';
  const images: Layer[] = warped
    ? [
        { kind: 'line', name: 'mirrored', trace: backwards, tone: 'muted', weight: 'faint' },
        { kind: 'line', name: 'and warped', trace: warped, tone: 'accent', weight: 'dashed' },
      ]
    : [{ kind: 'line', name: 'mirrored', trace: backwards, tone: 'accent', weight: 'dashed' }];
  const x = axisScale(axis, drawableSpan(span, step), step);
  return {
    description: 'The chosen window, laid over its mirror image',
    x: mirror ? { ...x, name: x.name + score } : blankScale('No window', x),
    y: scaleOfLines(inputName(plan, 0), [forwards], undefined, tone),
    layers: [{ kind: 'line', trace: forwards, tone, weight: 'bold' }, ...images],
  };
}
