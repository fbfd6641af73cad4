import { useMemo, type ReactElement } from 'react';
import type { PlotSpec } from '../../charts/spec';
import { StackPlot } from '../../charts/StackPlot';
import { hull, type Interval } from '../../../core/series/interval';
import { RangeBrush, snapSelection } from '../parts/RangeBrush';
import { NO_TRACE, scaleOfLines } from '../parts/series-spec';
import { usePicture } from '../parts/use-answer';
import { useMainStack } from '../parts/use-main-stack';
import type { ViewProps } from '../parts/view-props';
import { ZoomBar } from '../parts/ZoomBar';
import { isSameSeries, rangeOf } from '../../../core/functions/common/plan';
import { dtw } from '../../../core/functions/dtw/definition';
import type { DtwOutcome } from '../../../core/functions/dtw/run';
import type { ShownPlan } from '../parts/shown';

/** The inputs that are ranges, and lie on the same kind of axis as the first such. */
export function rangedInputs({ inputs }: ShownPlan): number[] {
  const ranged = [0, 1].filter((index) => rangeOf(inputs[index]));
  return ranged.filter((index) => inputs[index].axis.kind === inputs[ranged[0]].axis.kind);
}

/** The series that the ranges are taken from, with a handle for each range. */
export function RangeSources(props: ViewProps<DtwOutcome>): ReactElement {
  const { result, latest, actions } = props;
  const { plan, details } = result;
  const ranged = useMemo(() => rangedInputs(plan), [plan]);
  const stack = useMainStack(props, {
    axis: plan.inputs[ranged[0]].axis,
    span: ranged.map((index) => details.sources[index].span).reduce(hull),
    step: details.sources[ranged[0]].step,
  });
  const lines = usePicture(result, 'lines', stack.viewport).value;

  const spec = useMemo((): PlotSpec => {
    const isOneSeries = isSameSeries(plan.inputs[0], plan.inputs[1]);
    const [first, second] = (isOneSeries ? ranged.slice(0, 1) : ranged).map((index) => {
      const { seriesName, color } = plan.inputs[index];
      const trace = lines?.[index] ?? NO_TRACE;
      return {
        trace,
        tone: color,
        scale: scaleOfLines(seriesName, [trace], stack.viewport, color),
      };
    });
    return {
      description: 'The whole series, with the ranges that are compared',
      x: stack.scale,
      y: first.scale,
      right: second?.scale,
      margins: { right: 54 },
      layers: [
        { kind: 'line', ...first },
        ...(second ? [{ kind: 'line', side: 'right', ...second } as const] : []),
      ],
    };
  }, [plan, ranged, lines, stack]);

  const setRange = (index: number, range: Interval): void =>
    actions.setRange(index, index, range, `range ${index}`);
  const last = ranged[ranged.length - 1];
  return (
    <>
      <ZoomBar result={result} actions={actions} stack={stack} canRestrict={ranged.length < 2} />
      <StackPlot
        stack={stack}
        spec={spec}
        grow={2.5}
        aside={`Move a range by dragging it; drag elsewhere for a new ${dtw.inputs[last].label}`}
        onSelect={(stretch, pixels) => setRange(last, snapSelection(stack, stretch, pixels))}
      >
        {ranged.map((index) => {
          const range = rangeOf(latest.inputs[index]);
          return (
            range && (
              <RangeBrush
                key={index}
                label={`Range ${dtw.inputs[index].label}`}
                tone={plan.inputs[index].color}
                stack={stack}
                range={range}
                onChange={(moved) => setRange(index, moved)}
              />
            )
          );
        })}
      </StackPlot>
    </>
  );
}
