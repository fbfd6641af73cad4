import { useMemo, type ReactElement } from 'react';
import { formatValue, plural } from '../../../core/base/format';
import { roundToDigits } from '../../../core/base/numbers';
import { stretchStyle } from '../../charts/Cursor';
import { Marker } from '../../charts/Marker';
import { Plot } from '../../charts/Plot';
import type { PlotSpec } from '../../charts/spec';
import { StackPlot } from '../../charts/StackPlot';
import { around } from '../../charts/zoom';
import { numberOf } from '../../../core/query/parameters';
import type { Interval } from '../../../core/series/interval';
import { ResultTable } from '../parts/ResultTable';
import { inputName, markLayers, NO_TRACE, oneSeries } from '../parts/series-spec';
import { usePicture } from '../parts/use-answer';
import { useMainStack } from '../parts/use-main-stack';
import { ownNumber, type ViewProps } from '../parts/view-props';
import { ZoomBar } from '../parts/ZoomBar';
import { K, THRESHOLD } from '../../../core/functions/ptnsym/definition';
import type { PtnsymOutcome } from '../../../core/functions/ptnsym/run';
import { heightsOf, mirrorSpec, scoreScale, scoreSpec } from './view-specs';
import { SymmetryMap } from './SymmetryMap';

const KEY_STEPS = 50;

export function PtnsymView(props: ViewProps<PtnsymOutcome>): ReactElement {
  const { result, latest, view, actions } = props;
  const { plan, details } = result;
  const stack = useMainStack(props, { ...details, axis: plan.inputs[0].axis });
  const picture = usePicture(result, 'symmetry', stack.viewport).value;
  const mirror = usePicture(
    result,
    'mirror',
    ownNumber(view, 'at') ?? details.best?.start ?? stack.span.from,
  ).value;
  const scores = useMemo(() => heightsOf(picture?.scores ?? NO_TRACE), [picture]);
  const threshold = numberOf(plan.settings, THRESHOLD);

  const seriesSpec = useMemo((): PlotSpec => {
    const { y, layers } = oneSeries(plan, 0, picture?.line, stack.viewport);
    return {
      description: `${inputName(plan, 0)}, with its symmetric windows highlighted`,
      x: stack.scale,
      y,
      hidesX: true,
      layers: [...layers, ...markLayers('symmetric window', picture?.marks ?? [], false)],
    };
  }, [plan, picture, stack]);
  const scoreAxis = useMemo(() => scoreScale(scores, stack.scale), [scores, stack]);
  const scoresSpec = useMemo(
    () => scoreSpec(scores, stack.scale, scoreAxis, threshold),
    [scores, stack, scoreAxis, threshold],
  );
  const chosenSpec = useMemo(
    () => mirrorSpec(plan, details.step, mirror),
    [plan, details.step, mirror],
  );

  function choose(row: number, run?: Interval): void {
    actions.setView({ row, at: run?.from, zoom: run && around(run, stack.step) });
  }

  function setThreshold(height: number): void {
    // Without k, the count follows the line.
    const change = {
      [THRESHOLD.name]: String(roundToDigits(Math.max(0, height) ** 2, 3)),
      [K.name]: null,
    };
    actions.setParameters(change, 'threshold');
  }

  const lineAt = numberOf(latest.settings, THRESHOLD, details.worstKept || 0);
  const count = plural(result.length, 'window');
  return (
    <>
      <ZoomBar result={result} actions={actions} stack={stack} />
      <StackPlot
        stack={stack}
        spec={seriesSpec}
        grow={3.4}
        marks={picture?.marks}
        onChoose={(mark) => choose(mark.row, mark)}
      >
        {mirror && (
          <div className="chosen-span" style={stretchStyle(stack.viewport, mirror.span)} />
        )}
      </StackPlot>
      <StackPlot
        stack={stack}
        spec={scoresSpec}
        grow={2.4}
        aside="Drag the line to set the threshold"
      >
        <Marker
          label="Threshold line"
          along="y"
          scale={scoreAxis}
          value={Math.sqrt(lineAt)}
          text={`≤ ${formatValue(lineAt, 3)}: ${count}`}
          keyStep={(scoreAxis.to - scoreAxis.from) / KEY_STEPS}
          onChange={setThreshold}
        />
      </StackPlot>
      <SymmetryMap {...props} stack={stack} />
      <div className="view-row" style={{ flexGrow: 3.4 }}>
        <Plot spec={chosenSpec} grow={3} />
        <div className="view-side wide">
          <ResultTable
            result={result}
            chosen={view.at === undefined ? details.best?.row : view.row}
            onChoose={({ index, span }) => choose(index, span)}
          />
        </div>
      </div>
    </>
  );
}
