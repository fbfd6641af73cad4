import type { ReactElement } from 'react';
import type { SelectOutcome } from '../../../core/functions/select/run';
import { around } from '../../charts/zoom';
import { ResultTable } from '../parts/ResultTable';
import { useMainStack } from '../parts/use-main-stack';
import type { ViewProps } from '../parts/view-props';
import { ZoomBar } from '../parts/ZoomBar';
import { Lanes } from './Lanes';
import './overview.css';

/** Any function's result on a range that stays on a server: the series, and the table. */
export function ServerView(props: ViewProps<SelectOutcome>): ReactElement {
  const { result, view, actions } = props;
  const stack = useMainStack(props, { ...result.details, axis: result.plan.inputs[0].axis });
  return (
    <div className="trend-and-findings">
      <div className="trend">
        <ZoomBar result={result} actions={actions} stack={stack} />
        <Lanes {...props} stack={stack} />
        <ResultTable
          result={result}
          chosen={view.row}
          onChoose={({ index, span }) =>
            actions.setView({ row: index, zoom: span && around(span, stack.step) })
          }
        />
      </div>
    </div>
  );
}
