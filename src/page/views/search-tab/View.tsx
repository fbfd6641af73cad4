import { useMemo, type ReactElement } from 'react';
import { isSameSeries, rangeOf } from '../../../core/functions/common/plan';
import type { SearchOutcome } from '../../../core/functions/top-k/run';
import type { Interval } from '../../../core/series/interval';
import { Plot } from '../../charts/Plot';
import type { PlotSpec } from '../../charts/spec';
import { StackPlot } from '../../charts/StackPlot';
import { around } from '../../charts/zoom';
import { RangeBrush, snapSelection } from '../parts/RangeBrush';
import { ResultTable } from '../parts/ResultTable';
import { inputName, markLayers, oneSeries } from '../parts/series-spec';
import { usePicture } from '../parts/use-answer';
import { useMainStack } from '../parts/use-main-stack';
import type { ViewProps } from '../parts/view-props';
import { ZoomBar } from '../parts/ZoomBar';
import { KeptPatterns } from './KeptPatterns';
import { Lanes } from './Lanes';
import { MatchCards } from './MatchCards';
import { CandidateStrip, DistanceStrip } from './ScoreStrip';
import './search.css';
import { matchSpec, overlaySpec } from './view-specs';

const [TARGET, PATTERN] = [0, 1];

export function SearchView(props: ViewProps<SearchOutcome>): ReactElement {
  const { result, latest, view, actions } = props;
  const { plan, details } = result;
  const stack = useMainStack(props, { ...details, axis: plan.inputs[TARGET].axis });
  const lines = usePicture(result, 'lines', stack.viewport).value;
  const marks = usePicture(result, 'marks', stack.viewport).value;
  const gallery = usePicture(result, 'gallery', undefined).value;
  const alignment = usePicture(result, 'alignment', view.row ?? -1).value;
  const chosen = view.row === undefined ? undefined : alignment;

  const targetSpec = useMemo((): PlotSpec => {
    const { y, layers } = oneSeries(plan, TARGET, lines?.[0], stack.viewport);
    return {
      description: `${inputName(plan, TARGET)}, with the matches highlighted and ranked`,
      x: stack.scale,
      y,
      hidesX: true,
      layers: [...layers, ...markLayers('match', marks ?? [], true)],
    };
  }, [plan, lines, marks, stack]);
  const comparisonSpec = useMemo(
    () => (chosen ? matchSpec(result, view.row ?? 0, chosen) : overlaySpec(result, gallery)),
    [result, view.row, chosen, gallery],
  );

  const setPattern = (range: Interval): void => actions.setRange(PATTERN, TARGET, range, 'pattern');
  function choose(row: number, span?: Interval): void {
    actions.setView({ row, zoom: span && around(span, stack.step) });
  }

  const pattern = latest.inputs[PATTERN];
  const range = isSameSeries(latest.inputs[TARGET], pattern) ? rangeOf(pattern) : undefined;
  // Around one match, the other series say more than the scores do.
  const showsOthers = view.row !== undefined && plan.beside.length > 0;
  const Strip = details.seeksEvents ? CandidateStrip : DistanceStrip;
  return (
    <>
      <ZoomBar result={result} actions={actions} stack={stack} />
      <StackPlot
        stack={stack}
        spec={targetSpec}
        grow={5}
        aside="Drag across a stretch to search for it; scroll to zoom"
        marks={marks}
        onChoose={(mark) => choose(mark.row, mark)}
        onSelect={(stretch, pixels) => setPattern(snapSelection(stack, stretch, pixels))}
      >
        {range && (
          <RangeBrush
            label="Pattern"
            tone={pattern.color}
            stack={stack}
            range={range}
            onChange={setPattern}
          />
        )}
      </StackPlot>
      {(showsOthers || plan.inputs.length > 2) && (
        <Lanes {...props} stack={stack} marks={marks} showsOthers={showsOthers} />
      )}
      {!showsOthers && <Strip {...props} stack={stack} />}
      {result.length > 0 && (
        <MatchCards
          result={result}
          gallery={gallery}
          stack={stack}
          chosen={view.row}
          onChoose={choose}
        />
      )}
      <div className="view-row" style={{ flexGrow: 5 }}>
        <Plot spec={comparisonSpec} grow={3} />
        <div className="view-side wide">
          <ResultTable
            result={result}
            chosen={view.row}
            onChoose={(row) => choose(row.index, row.span)}
          />
          <div className="button-row">
            {chosen ? (
              <>
                <button onClick={() => actions.setRange(PATTERN, TARGET, chosen.span)}>
                  Find more like this
                </button>
                <button onClick={() => actions.setView({ row: undefined, zoom: undefined })}>
                  Show all matches
                </button>
              </>
            ) : (
              <KeptPatterns {...props} />
            )}
          </div>
        </div>
      </div>
    </>
  );
}
