import { PIXELS_PER_X_TICK } from '../../charts/axis-scale';
import type { Layer, PlotSpec, Scale } from '../../charts/spec';
import { extentInView, padded, valueScale } from '../../charts/value-scale';
import { isOn } from '../../../core/query/parameters';
import { hull } from '../../../core/series/interval';
import { laneScale, NO_TRACE, scaleOfLines } from '../parts/series-spec';
import { NORMALIZE } from '../../../core/functions/top-k/definition';
import type { Gallery, MatchAlignment } from '../../../core/functions/top-k/gallery';
import type { Strip } from '../../../core/functions/top-k/strip';
import type { ShownPlan } from '../parts/shown';

export function stripSpec(x: Scale, strip?: Strip): PlotSpec {
  // Without its gap marks: the strip's holes are the pattern's own place, and the target's gaps.
  const { xs, ys } = strip?.trace ?? NO_TRACE;
  const trace = { xs, ys };
  const extent = hull(extentInView([trace], x), { from: 0, to: 0 });
  return {
    description: 'The distance to the pattern of the match that ends at each position',
    x,
    y: valueScale('Distance of a match that ends here', padded(extent)),
    layers: [{ kind: 'line', trace, tone: 'muted' }],
  };
}

function patternScale(length: number): Scale {
  const options = { pixelsPerTick: PIXELS_PER_X_TICK, wholeTicks: true };
  return valueScale('Point of the pattern', { from: 0, to: Math.max(1, length - 1) }, options);
}

export function overlaySpec(plan: ShownPlan, length: number, gallery?: Gallery): PlotSpec {
  const [target, pattern] = plan.inputs;
  const traces = gallery?.matches.map((match) => match.trace) ?? [];
  const patternTrace = gallery?.pattern ?? NO_TRACE;
  const name = isOn(plan.settings, NORMALIZE) ? 'Shape' : (target.unit ?? 'Value');
  const matchLayers = traces.map((trace, index): Layer => ({
    kind: 'line',
    name: index === 0 ? 'matches' : undefined,
    trace,
    tone: target.color,
    weight: 'faint',
  }));
  return {
    description: 'The best matches, laid over the pattern',
    x: patternScale(length),
    y: scaleOfLines(name, [patternTrace, ...traces]),
    layers: [
      ...matchLayers,
      { kind: 'line', name: 'pattern', trace: patternTrace, tone: pattern.color, weight: 'bold' },
    ],
  };
}

export function matchSpec(
  plan: ShownPlan,
  length: number,
  row: number,
  match: MatchAlignment,
): PlotSpec {
  const [targetTone, patternTone] = plan.inputs.map((input) => input.color);
  return {
    description: `The pattern above match ${row + 1}, with lines between the paired points`,
    x: patternScale(length),
    y: laneScale('Pattern', match.pattern, 'upper', { tone: patternTone }),
    right: laneScale(`Match ${row + 1}`, match.match, 'lower', { tone: targetTone }),
    layers: [
      { kind: 'links', tone: 'muted', links: match.links },
      { kind: 'line', trace: match.pattern, tone: patternTone, weight: 'bold' },
      { kind: 'line', trace: match.match, tone: targetTone, weight: 'bold', side: 'right' },
    ],
  };
}
