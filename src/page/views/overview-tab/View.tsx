import type { ReactElement } from 'react';
import type { SelectOutcome } from '../../../core/functions/select/run';
import { around } from '../../charts/zoom';
import { ResultTable } from '../parts/ResultTable';
import { useMainStack } from '../parts/use-main-stack';
import type { ViewProps } from '../parts/view-props';
import { ZoomBar } from '../parts/ZoomBar';
import { Findings } from './Findings';
import { Lanes } from './Lanes';
import './overview.css';

export function SelectView(props: ViewProps<SelectOutcome>): ReactElement {
  const { result, view, actions } = props;
  const stack = useMainStack(props, { ...result.details, axis: result.plan.inputs[0].axis });
  const showsRows = view.showsRows === true;
  return (
    <div className="trend-and-findings">
      <div className="trend">
        <ZoomBar result={result} actions={actions} stack={stack} />
        <Lanes {...props} stack={stack} />
        <button
          className="link rows-toggle"
          aria-expanded={showsRows}
          onClick={() => actions.setView({ showsRows: !showsRows })}
        >
          {showsRows ? 'Hide the rows' : 'Show the rows'}
        </button>
        {showsRows && (
          <ResultTable
            result={result}
            chosen={view.row}
            onChoose={({ index, span }) =>
              actions.setView({ row: index, zoom: span && around(span, stack.step) })
            }
          />
        )}
      </div>
      <Findings {...props} />
    </div>
  );
}
