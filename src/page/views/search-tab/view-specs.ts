import type { Gallery, MatchAlignment } from '../../../core/functions/top-k/gallery';
import { percent } from '../../../core/functions/top-k/percent';
import type { Dots, SearchOutcome } from '../../../core/functions/top-k/run';
import type { Strip } from '../../../core/functions/top-k/strip';
import { NORMALIZE } from '../../../core/functions/top-k/definition';
import { isOn } from '../../../core/query/parameters';
import { hull } from '../../../core/series/interval';
import { elapsedScale } from '../../charts/elapsed-scale';
import type { Layer, PlotSpec, Scale } from '../../charts/spec';
import { extentInView, padded, valueScale } from '../../charts/value-scale';
import { laneScale, NO_TRACE, scaleOfLines } from '../parts/series-spec';
import type { ShownResult } from '../parts/shown';

type Searched = ShownResult<SearchOutcome>;

export function distanceSpec(x: Scale, strip?: Strip | null): PlotSpec {
  // Without its gap marks: the strip's holes are the pattern's own place, and the target's gaps.
  const { xs, ys } = strip?.trace ?? NO_TRACE;
  const trace = { xs, ys };
  const extent = hull(extentInView([trace], x), { from: 0, to: 0 });
  return {
    description: 'The distance to the pattern of the match that ends at each position',
    x,
    y: valueScale('Distance from the pattern (lower is closer)', padded(extent)),
    layers: [{ kind: 'line', trace, tone: 'muted' }],
  };
}

/** The scale reaches down to this many of the next best, and always to LEAST_SHOWN. */
const NEXT_BEST = 10;
const LEAST_SHOWN = 0.8;

export function candidatesSpec(
  x: Scale,
  candidates?: { listed: Dots; others: Dots } | null,
  cut = 1,
): PlotSpec {
  const { listed = NO_TRACE, others = NO_TRACE } = candidates ?? {};
  const lastOf = ({ ys }: typeof NO_TRACE, most: number): number =>
    ys[Math.min(most, ys.length) - 1] ?? 1;
  const least = Math.min(LEAST_SHOWN, cut, lastOf(listed, Infinity), lastOf(others, NEXT_BEST));
  const scale = valueScale('How alike', padded({ from: Math.floor(least * 10) / 10, to: 1 }), {
    pixelsPerTick: 26,
  });
  const inView = ({ xs, ys }: typeof NO_TRACE): typeof NO_TRACE => {
    const keep = (_: number, at: number): boolean =>
      xs[at] >= x.from && xs[at] <= x.to && ys[at] >= scale.from;
    return { xs: Array.from(xs).filter(keep), ys: Array.from(ys).filter(keep) };
  };
  return {
    description: 'How alike the matches and the next-best candidates are',
    x,
    y: {
      ...scale,
      format: percent,
      ticks: (pixels) => scale.ticks(pixels).map(({ value }) => ({ value, label: percent(value) })),
    },
    layers: [
      { kind: 'dots', name: 'listed', tone: 'accent', ...inView(listed) },
      { kind: 'dots', name: 'next best, not listed', tone: 'muted', ...inView(others) },
    ],
  };
}

function patternScale({ plan, details }: Searched): Scale {
  return elapsedScale('Elapsed', plan.inputs[0].axis, details.duration);
}

export function overlaySpec(result: Searched, gallery?: Gallery): PlotSpec {
  const [target, pattern] = result.plan.inputs;
  const traces = gallery?.matches.map((match) => match.trace) ?? [];
  const patternTrace = gallery?.pattern ?? NO_TRACE;
  const name = isOn(result.plan.settings, NORMALIZE) ? 'Shape' : (target.unit ?? 'Value');
  const isListed = result.length > 0;
  const matchLayers = traces.map((trace, index): Layer => ({
    kind: 'line',
    name: index > 0 ? undefined : isListed ? 'matches' : 'the closest, not listed',
    trace,
    tone: isListed ? target.color : 'muted',
    weight: traces.length > 1 ? 'faint' : undefined,
  }));
  return {
    description: 'The best matches, laid over the pattern',
    x: patternScale(result),
    y: scaleOfLines(name, [patternTrace, ...traces]),
    layers: [
      ...matchLayers,
      { kind: 'line', name: 'pattern', trace: patternTrace, tone: pattern.color, weight: 'bold' },
    ],
  };
}

export function matchSpec(
  result: Searched,
  row: number,
  match: MatchAlignment & { title: string },
): PlotSpec {
  const [targetTone, patternTone] = result.plan.inputs.map((input) => input.color);
  return {
    title: match.title,
    description: `The pattern above match ${row + 1}, with lines between the paired points`,
    x: patternScale(result),
    y: laneScale('Pattern', match.pattern, 'upper', { tone: patternTone }),
    right: laneScale(`Match ${row + 1}`, match.match, 'lower', { tone: targetTone }),
    layers: [
      { kind: 'links', tone: 'muted', links: match.links },
      { kind: 'line', trace: match.pattern, tone: patternTone, weight: 'bold' },
      { kind: 'line', trace: match.match, tone: targetTone, weight: 'bold', side: 'right' },
    ],
  };
}
