import type { Mark } from '../../../core/functions/common/marks';
import type { DiscoveryOutcome, Overlay } from '../../../core/functions/discovery/outcome';
import { BY_SHAPE } from '../../../core/functions/discovery/parameters';
import { isOn } from '../../../core/query/parameters';
import { hull } from '../../../core/series/interval';
import { elapsedScale } from '../../charts/elapsed-scale';
import type { BandsLayer, Coordinates, Layer, PlotSpec } from '../../charts/spec';
import type { Stack } from '../../charts/stack';
import { extentInView, padded, valueScale } from '../../charts/value-scale';
import { inputName, NO_TRACE, oneSeries, scaleOfLines } from '../parts/series-spec';
import type { ShownResult } from '../parts/shown';

type Discovered = ShownResult<DiscoveryOutcome>;
type RankedMark = Mark & { readonly rank: number };

const isMotifs = ({ plan }: Discovered): boolean => plan.functionName === 'motifs';

function bands(name: string, tone: BandsLayer['tone'], marks: readonly RankedMark[]): BandsLayer {
  return {
    kind: 'bands',
    name,
    tone,
    bands: marks.map((mark) => ({ ...mark, label: String(mark.rank) })),
  };
}

function highlights(
  result: Discovered,
  marks: readonly RankedMark[],
  overlay?: Overlay | null,
): BandsLayer[] {
  if (!overlay) return [];
  const { rank, others } = overlay;
  if (isMotifs(result)) {
    return [
      bands(
        'other shapes',
        'muted',
        marks.filter((mark) => mark.rank !== rank),
      ),
      bands(
        `shape ${rank}`,
        'accent',
        marks.filter((mark) => mark.rank === rank),
      ),
    ];
  }
  const name = result.details.standsOut ? 'odd stretch' : 'least usual';
  const nearest = others.map(({ span }) => span);
  return [
    { kind: 'bands', name: `closest match to no. ${rank}`, tone: 'muted', bands: nearest },
    bands(name, 'accent', marks),
  ];
}

export function seriesSpec(
  result: Discovered,
  stack: Stack,
  line: Coordinates | undefined,
  marks: readonly RankedMark[],
  overlay?: Overlay | null,
): PlotSpec {
  const { y, layers } = oneSeries(result.plan, 0, line, stack.viewport);
  const marked = highlights(result, marks, overlay).filter((layer) => layer.bands.length > 0);
  return {
    description: `${inputName(result.plan, 0)}, with the finds highlighted and ranked`,
    x: stack.scale,
    y,
    hidesX: true,
    layers: [...layers, ...marked],
  };
}

export function profileSpec({ scale }: Stack, trace: Coordinates = NO_TRACE): PlotSpec {
  const extent = hull(extentInView([trace], scale), { from: 0, to: 0 });
  return {
    description: 'How far each stretch is from its closest match elsewhere',
    x: scale,
    y: valueScale('Distance to the closest match (high is odd, low recurs)', padded(extent)),
    layers: [{ kind: 'line', trace, tone: 'muted' }],
  };
}

export function overlaySpec(result: Discovered, overlay?: Overlay | null): PlotSpec {
  const { plan, details } = result;
  const { trace = NO_TRACE, others = [], rank = 1 } = overlay ?? {};
  const [input] = plan.inputs;
  const othersName = isMotifs(result) ? 'where else it occurs' : 'closest match';
  const behind = others.map((other, index): Layer => ({
    kind: 'line',
    name: index === 0 ? othersName : undefined,
    trace: other.trace,
    tone: isMotifs(result) ? input.color : 'muted',
    weight: others.length > 1 ? 'faint' : undefined,
  }));
  const name = isOn(plan.settings, BY_SHAPE) ? 'Shape' : inputName(plan, 0);
  return {
    description: `No. ${rank}, laid over what is most like it`,
    x: elapsedScale('Elapsed', input.axis, details.duration - details.step),
    y: scaleOfLines(name, [trace, ...others.map((other) => other.trace)]),
    layers: [
      ...behind,
      { kind: 'line', name: `no. ${rank}`, trace, tone: 'accent', weight: 'bold' },
    ],
  };
}
