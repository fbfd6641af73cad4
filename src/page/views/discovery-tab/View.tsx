import { useMemo, type ReactElement } from 'react';
import type { DiscoveryOutcome } from '../../../core/functions/discovery/outcome';
import { topK } from '../../../core/functions/top-k/definition';
import type { Interval } from '../../../core/series/interval';
import { Plot } from '../../charts/Plot';
import { StackPlot } from '../../charts/StackPlot';
import { around } from '../../charts/zoom';
import { ResultTable } from '../parts/ResultTable';
import { usePicture } from '../parts/use-answer';
import { useMainStack } from '../parts/use-main-stack';
import type { ViewProps } from '../parts/view-props';
import { ZoomBar } from '../parts/ZoomBar';
import { overlaySpec, profileSpec, seriesSpec } from './view-specs';

/** The view of both anomalies and motifs. Until a row is chosen, it shows the first. */
export function DiscoveryView(props: ViewProps<DiscoveryOutcome>): ReactElement {
  const { result, view, actions } = props;
  const { plan, details } = result;
  const stack = useMainStack(props, { ...details, axis: plan.inputs[0].axis });
  const lines = usePicture(result, 'lines', stack.viewport).value;
  const marks = usePicture(result, 'marks', stack.viewport).value;
  const profile = usePicture(result, 'profile', stack.viewport).value;
  const overlay = usePicture(result, 'overlay', view.row ?? 0).value;
  const isChosen = view.row !== undefined;

  const series = useMemo(
    () => seriesSpec(result, stack, lines?.[0], marks ?? [], overlay),
    [result, stack, lines, marks, overlay],
  );
  const distances = useMemo(() => profileSpec(stack, profile), [stack, profile]);
  const comparison = useMemo(
    () => ({
      ...overlaySpec(result, overlay),
      title: isChosen ? overlay?.title : undefined,
    }),
    [result, overlay, isChosen],
  );

  function choose(row: number, span?: Interval): void {
    actions.setView({ row, zoom: span && around(span, stack.step) });
  }

  return (
    <>
      <ZoomBar result={result} actions={actions} stack={stack} />
      <StackPlot
        stack={stack}
        spec={series}
        grow={5}
        marks={marks}
        onChoose={(mark) => choose(mark.row, mark)}
      />
      <StackPlot stack={stack} spec={distances} grow={2.5} />
      <div className="view-row" style={{ flexGrow: 5 }}>
        <Plot spec={comparison} grow={3} />
        <div className="view-side wide">
          <ResultTable
            result={result}
            chosen={view.row}
            onChoose={(row) => choose(row.index, row.span)}
          />
          {overlay && (
            <div className="button-row">
              <button
                onClick={() =>
                  actions.openFunction(topK, [{ of: 0 }, { of: 0, range: overlay.span }])
                }
              >
                Search for no. {overlay.rank}
              </button>
              {isChosen && (
                <button onClick={() => actions.setView({ row: undefined, zoom: undefined })}>
                  Show all
                </button>
              )}
            </div>
          )}
        </div>
      </div>
    </>
  );
}
