import type { SelectOutcome } from '../../../core/functions/select/run';
import type { Trace } from '../../../core/series/reduce';
import { shortNames } from '../../charts/short-names';
import type { Layer, PlotSpec, Scale } from '../../charts/spec';
import { extentInView } from '../../charts/value-scale';
import { inputName, NO_TRACE, oneSeries, scaleOfLines } from '../parts/series-spec';
import type { ShownPlan, ShownResult } from '../parts/shown';

type Traces = Readonly<Record<number, Trace | undefined>>;
type LaneSpec = Pick<PlotSpec, 'description' | 'y' | 'right' | 'layers'>;

const LONGEST_STATE = 8;
const LONGEST_LEGEND_NAME = 26;

function stateLane(name: string, labels: readonly string[], trace?: Trace): LaneSpec {
  const ticks = shortNames(labels, LONGEST_STATE).map((label, value) => ({ value, label }));
  return {
    description: `${name} over time`,
    y: {
      name,
      from: -0.5,
      to: labels.length - 0.5,
      ticks: () => ticks,
      format: (code) => labels[code],
    },
    layers: [{ kind: 'line', trace: trace ?? NO_TRACE, tone: 'muted' }],
  };
}

/** Series in one unit and of one size share an axis. Others each fill the height. */
function overlayLane(
  plan: ShownPlan,
  members: readonly number[],
  traces: Traces,
  x: Scale,
): LaneSpec {
  const lines = members.map((index) => traces[index] ?? NO_TRACE);
  const names = members.map((index) => inputName(plan, index));
  const legend = shortNames(names, LONGEST_LEGEND_NAME);
  const [{ unit }] = members.map((index) => plan.inputs[index]);
  const whole = extentInView(lines, x);
  const isAlike = members.every((index, at) => {
    const own = extentInView([lines[at]], x);
    return plan.inputs[index].unit === unit && own.to - own.from > (whole.to - whole.from) / 3;
  });
  const shared = scaleOfLines(unit ?? 'Value', lines, x);
  return {
    description: `${names.join(' and ')}, laid over each other`,
    y: isAlike ? shared : { ...shared, name: 'Each on its own scale', ticks: () => [] },
    layers: members.map((index, at): Layer => ({
      kind: 'line',
      name: legend[at],
      trace: lines[at],
      tone: plan.inputs[index].color,
      scale: isAlike ? undefined : scaleOfLines(names[at], [lines[at]], x),
    })),
  };
}

export function laneSpec(
  { plan, details }: ShownResult<SelectOutcome>,
  members: readonly number[],
  traces: Traces,
  x: Scale,
): LaneSpec {
  const [first] = members;
  if (members.length > 1) return overlayLane(plan, members, traces, x);
  const state = first - plan.inputs.length;
  if (state >= 0) return stateLane(plan.beside[state].label, details.labels[state], traces[first]);
  return {
    description: `${inputName(plan, first)} over time`,
    ...oneSeries(plan, first, traces[first], x),
  };
}
