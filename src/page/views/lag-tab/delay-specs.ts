import { greatest } from 'd3-array';
import type { DelayFinding } from '../../../core/functions/delay/finding';
import type { JudgedCurve } from '../../../core/functions/delay/pictures';
import type { DelayOutcome } from '../../../core/functions/delay/run';
import { describeDelay, type Timeline } from '../../../core/functions/delay/timeline';
import { extentOf, hull, type Interval } from '../../../core/series/interval';
import { axisScale } from '../../charts/axis-scale';
import type { Coordinates, Layer, PlotSpec, Scale, Tone } from '../../charts/spec';
import type { Stack } from '../../charts/stack';
import { padded, valueScale } from '../../charts/value-scale';
import { inputName, NO_TRACE, scaleOfLines } from '../parts/series-spec';
import type { ShownResult } from '../parts/shown';
import { durationScale } from './duration-scale';

type Shown = ShownResult<DelayOutcome>;

export function delayScale(
  timeline: Timeline,
  note: string,
  view: Interval,
  pixelsPerTick?: number,
): Scale {
  const unit = timeline.unit === 's' ? 1 : timeline.unit === 'axis' ? 'units' : timeline.unit;
  return {
    ...durationScale((units) => `Delay (${units})${note}`, view, unit, pixelsPerTick),
    format: (delay) => describeDelay(timeline, delay),
  };
}

function describeMove({ relation, delay, timeline, variation }: DelayFinding): string {
  if (relation === 'varies' && variation?.kind !== 'wander')
    return 'moved by the delay at each time';
  return `moved ${describeDelay(timeline, Math.abs(delay))} ${delay < 0 ? 'earlier' : 'later'}`;
}

/** A scale upside down, so that a series that moves inversely can be laid over the other. */
function upsideDown(
  name: string,
  trace: Coordinates,
  view: Interval,
  tone: Tone,
): { scale: Scale; trace: Coordinates } {
  const upright = scaleOfLines(`${name}, upside down`, [trace], view, tone);
  const scale: Scale = {
    ...upright,
    from: -upright.to,
    to: -upright.from,
    ticks: (pixels) =>
      upright
        .ticks(pixels)
        .map((tick) => ({ ...tick, value: -tick.value }))
        .reverse(),
    format: (value) => upright.format(-value),
  };
  return { scale, trace: { ...trace, ys: Float64Array.from(trace.ys, (y) => -y) } };
}

/** Each series has its own axis, as only their shapes are compared. */
export function pairSpec(
  { plan, details }: Shown,
  stack: Stack,
  [a = NO_TRACE, b = NO_TRACE]: readonly Coordinates[],
  isMoved: boolean,
): PlotSpec {
  const { finding } = details;
  const [toneA, toneB] = plan.inputs.map(({ color }) => color);
  const nameA = inputName(plan, 0);
  const nameB = `${inputName(plan, 1)}, ${isMoved && finding.delay !== 0 ? describeMove(finding) : 'as recorded'}`;
  const right =
    isMoved && finding.isInverse
      ? upsideDown(nameB, b, stack.viewport, toneB)
      : { scale: scaleOfLines(nameB, [b], stack.viewport, toneB), trace: b };
  return {
    description: `${nameA} and ${nameB}, over time`,
    x: stack.scale,
    y: scaleOfLines(nameA, [a], stack.viewport, toneA),
    right: right.scale,
    layers: [
      { kind: 'line', trace: a, tone: toneA },
      { kind: 'line', trace: right.trace, tone: toneB, side: 'right' },
    ],
  };
}

export function judgedSpec(
  { details }: Shown,
  x: Scale,
  { delays, r, needed }: JudgedCurve,
): PlotSpec {
  const { relation, delay, timeline } = details.finding;
  const band = { kind: 'line', tone: 'muted', weight: 'dashed' } as const;
  const layers: Layer[] = [
    { ...band, name: 'reach of chance', trace: { xs: delays, ys: needed } },
    { ...band, trace: { xs: delays, ys: needed.map((limit) => -limit) } },
    { kind: 'line', tone: 'accent', trace: { xs: delays, ys: r } },
  ];
  const nearest = greatest(delays.keys(), (at) => -Math.abs(delays[at] - delay));
  if (relation === 'clear' && nearest !== undefined && delay >= x.from && delay <= x.to) {
    const label = {
      x: delay,
      y: r[nearest],
      text: describeDelay(timeline, delay),
      style: 'point',
    } as const;
    layers.push({ kind: 'labels', labels: [label] });
  }
  const extent = extentOf([...r, ...needed, ...needed.map((limit) => -limit)]);
  return {
    description:
      'The correlation of the two series’ changes against the delay, with the reach of chance',
    x,
    y: valueScale('Correlation of changes', padded(padded(extent))),
    layers,
  };
}

export function partsSpec({ details }: Shown): PlotSpec {
  const { finding, parts, span, step, delayStep } = details;
  const ranges = {
    xs: parts.flatMap(({ time }) => [time, time, time]),
    ys: parts.flatMap(({ delay, error }) => [delay - 2 * error, delay + 2 * error, NaN]),
  };
  const layers: Layer[] = [
    { kind: 'line', tone: 'muted', trace: ranges },
    {
      kind: 'dots',
      tone: 'accent',
      xs: parts.map(({ time }) => time),
      ys: parts.map(({ delay }) => delay),
    },
  ];
  if (finding.relation === 'clear')
    layers.push({ kind: 'level', tone: 'ink', from: finding.delay, to: finding.delay });
  // A steady delay should look steady, so the axis spans a few rows at least.
  const extent = hull(extentOf(ranges.ys), {
    from: finding.delay - 2 * delayStep,
    to: finding.delay + 2 * delayStep,
  });
  return {
    description: 'The delay in each part of the record, with its 95% range',
    x: axisScale(finding.timeline.axis, span, step),
    y: delayScale(finding.timeline, ' over time', padded(extent)),
    layers,
  };
}
