import { useMemo, type ReactElement } from 'react';
import { formatCount } from '../../../core/base/format';
import { Plot } from '../../charts/Plot';
import type { PlotSpec } from '../../charts/spec';
import { StackPlot } from '../../charts/StackPlot';
import { around } from '../../charts/zoom';
import { isOn } from '../../../core/query/parameters';
import type { Interval } from '../../../core/series/interval';
import { RangeBrush, snapSelection } from '../parts/RangeBrush';
import { ResultTable } from '../parts/ResultTable';
import { inputName, markLayers, oneSeries } from '../parts/series-spec';
import { usePicture } from '../parts/use-answer';
import { useMainStack } from '../parts/use-main-stack';
import type { ViewProps } from '../parts/view-props';
import { ZoomBar } from '../parts/ZoomBar';
import { isSameSeries, rangeOf } from '../../../core/functions/common/plan';
import { NORMALIZE } from '../../../core/functions/top-k/definition';
import { MatchCards } from './MatchCards';
import type { SearchOutcome } from '../../../core/functions/top-k/run';
import { matchSpec, overlaySpec, stripSpec } from './view-specs';

const [TARGET, PATTERN] = [0, 1];

export function SearchView(props: ViewProps<SearchOutcome>): ReactElement {
  const { result, latest, view, actions } = props;
  const { plan, details } = result;
  const stack = useMainStack(props, { ...details, axis: plan.inputs[TARGET].axis });
  const target = usePicture(result, 'target', stack.viewport).value;
  // A shape search's strip computes distances of its own, and must not hold the result up.
  const background = isOn(plan.settings, NORMALIZE);
  const strip = usePicture(result, 'strip', stack.viewport, { background }).value;
  const gallery = usePicture(result, 'gallery', undefined).value;
  const alignment = usePicture(result, 'alignment', view.row ?? -1).value;

  const targetSpec = useMemo((): PlotSpec => {
    const { y, layers } = oneSeries(plan, TARGET, target?.line, stack.viewport);
    return {
      description: `${inputName(plan, TARGET)}, with the matches highlighted and ranked`,
      x: stack.scale,
      y,
      hidesX: true,
      layers: [...layers, ...markLayers('match', target?.marks ?? [], true)],
    };
  }, [plan, target, stack]);
  const distanceSpec = useMemo(() => stripSpec(stack.scale, strip), [stack, strip]);
  const comparisonSpec = useMemo(
    () =>
      alignment && view.row !== undefined
        ? matchSpec(plan, details.patternLength, view.row, alignment)
        : overlaySpec(plan, details.patternLength, gallery),
    [plan, details.patternLength, view.row, alignment, gallery],
  );

  const setPattern = (range: Interval): void => actions.setRange(PATTERN, TARGET, range, 'pattern');
  function choose(row: number, span?: Interval): void {
    actions.setView({ row, zoom: span && around(span, stack.step) });
  }

  const pattern = latest.inputs[PATTERN];
  const range = isSameSeries(latest.inputs[TARGET], pattern) ? rangeOf(pattern) : undefined;
  const isSampled = strip && strip.stride > 1;
  return (
    <>
      <ZoomBar result={result} actions={actions} stack={stack} />
      <StackPlot
        stack={stack}
        spec={targetSpec}
        grow={5}
        aside="Drag across a stretch to search for it; scroll to zoom"
        marks={target?.marks}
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
      <StackPlot
        stack={stack}
        spec={distanceSpec}
        grow={2}
        aside={
          isSampled && `Exact, at the matches and one position in ${formatCount(strip.stride)}`
        }
      />
      <MatchCards
        result={result}
        gallery={gallery}
        stack={stack}
        chosen={view.row}
        onChoose={choose}
      />
      <div className="view-row" style={{ flexGrow: 4 }}>
        <Plot spec={comparisonSpec} grow={3} />
        <div className="view-side wide">
          <ResultTable
            result={result}
            chosen={view.row}
            onChoose={(row) => choose(row.index, row.span)}
          />
          {alignment && view.row !== undefined && (
            <div className="button-row">
              <button onClick={() => actions.setRange(PATTERN, TARGET, alignment.span)}>
                Find more like this
              </button>
              <button onClick={() => actions.setView({ row: undefined, zoom: undefined })}>
                Show all matches
              </button>
            </div>
          )}
        </div>
      </div>
    </>
  );
}
