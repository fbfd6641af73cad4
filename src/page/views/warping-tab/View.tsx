import { useMemo, type ReactElement } from 'react';
import { Plot } from '../../charts/Plot';
import { StackPlot } from '../../charts/StackPlot';
import { ResultTable } from '../parts/ResultTable';
import { usePicture } from '../parts/use-answer';
import { useDetailStack, useMainStack } from '../parts/use-main-stack';
import type { ViewProps } from '../parts/view-props';
import { ZoomBar } from '../parts/ZoomBar';
import { rangedInputs, RangeSources } from './RangeSources';
import type { DtwOutcome } from '../../../core/functions/dtw/run';
import { alignmentSpec, buildUpSpec, costSpec } from './view-specs';

export function DtwView(props: ViewProps<DtwOutcome>): ReactElement {
  const { result, actions } = props;
  const { plan, details } = result;
  const byTime = useMainStack(props, details);
  const byPosition = useDetailStack(props, details);
  const stack = details.paired ? byTime : byPosition;
  const hasRanges = rangedInputs(plan).length > 0;
  const alignment = usePicture(result, 'alignment', stack.viewport).value;
  const costs = usePicture(result, 'costs', stack.viewport).value;

  const joined = useMemo(
    () => alignmentSpec(plan, stack.scale, alignment),
    [plan, stack, alignment],
  );
  const buildUp = useMemo(() => buildUpSpec(stack.scale, alignment), [stack, alignment]);
  const costMap = useMemo(() => costSpec(plan, details, costs), [plan, details, costs]);

  return (
    <>
      {hasRanges && <RangeSources {...props} />}
      {details.paired && <ZoomBar result={result} actions={actions} stack={stack} />}
      <StackPlot stack={stack} spec={joined} grow={5} />
      <StackPlot stack={stack} spec={buildUp} grow={1.8} aside="Steep where the two differ" />
      <div className="view-row" style={{ flexGrow: hasRanges ? 4.5 : 5.5 }}>
        <Plot spec={costMap} grow={5} />
        <div className="view-side single-value">
          <ResultTable result={result} />
          <p className="view-note">
            A diagonal path means that the two keep pace. Where it is steep, B takes longer than A;
            where it is flat, A takes longer.
          </p>
        </div>
      </div>
    </>
  );
}
