import { useMemo, type ReactElement } from 'react';
import type { PlotSpec } from '../../charts/spec';
import { StackPlot } from '../../charts/StackPlot';
import { around } from '../../charts/zoom';
import { ResultTable } from '../parts/ResultTable';
import { inputName, oneSeries } from '../parts/series-spec';
import { usePicture } from '../parts/use-answer';
import { useMainStack } from '../parts/use-main-stack';
import type { ViewProps } from '../parts/view-props';
import { ZoomBar } from '../parts/ZoomBar';
import type { SelectOutcome } from '../../../core/functions/select/run';

export function SelectView(props: ViewProps<SelectOutcome>): ReactElement {
  const { result, view, actions } = props;
  const { plan, details } = result;
  const stack = useMainStack(props, { ...details, axis: plan.inputs[0].axis });
  const lines = usePicture(result, 'lines', stack.viewport).value;
  const specs = useMemo(
    () =>
      Array.from({ length: details.drawn }, (_, index): PlotSpec => ({
        description: `${inputName(plan, index)} over time`,
        x: stack.scale,
        hidesX: index < details.drawn - 1,
        ...oneSeries(plan, index, lines?.[index], stack.viewport),
      })),
    [plan, details.drawn, lines, stack],
  );
  return (
    <>
      <ZoomBar result={result} actions={actions} stack={stack} />
      {specs.map((spec, index) => (
        <StackPlot key={index} stack={stack} spec={spec} grow={12 / specs.length} />
      ))}
      <div className="view-row" style={{ flexGrow: 5 }}>
        <ResultTable
          result={result}
          chosen={view.row}
          onChoose={({ index, span }) =>
            actions.setView({ row: index, zoom: span && around(span, stack.step) })
          }
        />
      </div>
    </>
  );
}
