import { useCallback, useMemo, type ReactElement } from 'react';
import type { JudgedCurve } from '../../../core/functions/delay/pictures';
import type { DelayOutcome } from '../../../core/functions/delay/run';
import type { Interval } from '../../../core/series/interval';
import type { Axis } from '../../../core/series/table';
import { PIXELS_PER_X_TICK } from '../../charts/axis-scale';
import { Plot } from '../../charts/Plot';
import { useStack } from '../../charts/stack';
import { StackPlot } from '../../charts/StackPlot';
import { ResultTable } from '../parts/ResultTable';
import { usePicture } from '../parts/use-answer';
import { useDetailStack } from '../parts/use-main-stack';
import type { ViewProps } from '../parts/view-props';
import { ZoomBar } from '../parts/ZoomBar';
import { delayScale, judgedSpec, pairSpec, partsSpec } from './delay-specs';
import './lag.css';

const DELAYS: Axis = { kind: 'number', name: 'Delay', secondsPerUnit: null };
const NO_CURVE: JudgedCurve = { delays: [], r: [], needed: [] };

function Judgement(props: ViewProps<DelayOutcome>): ReactElement {
  const { result } = props;
  const { finding, delays, delayStep, firstDelays } = result.details;
  const { timeline } = finding;
  const [a, b] = result.plan.inputs.map(({ label }) => label);
  const scaleFor = useCallback(
    (view: Interval) =>
      delayScale(timeline, `; above 0, ${a} follows ${b}`, view, PIXELS_PER_X_TICK),
    [timeline, a, b],
  );
  const stack = useDetailStack(
    props,
    { axis: DELAYS, span: delays, step: delayStep, scaleFor },
    firstDelays,
  );
  const curve = usePicture(result, 'curve', stack.viewport).value;
  const curveSpec = useMemo(
    () => judgedSpec(result, stack.scale, curve ?? NO_CURVE),
    [result, stack, curve],
  );
  const overTime = useMemo(() => partsSpec(result), [result]);
  const allDelays = (
    <button className="link" disabled={!stack.isZoomed} onClick={() => stack.zoomTo(stack.span)}>
      All delays
    </button>
  );
  return (
    <div className="view-row" style={{ flexGrow: 5 }}>
      <StackPlot stack={stack} spec={curveSpec} grow={5} aside={allDelays} />
      {result.details.parts.length > 1 && <Plot spec={overTime} grow={4} />}
    </div>
  );
}

export function DelayView(props: ViewProps<DelayOutcome>): ReactElement {
  const { result, view, actions } = props;
  const { finding, span, step, stretch, delays } = result.details;
  const { setView } = actions;
  // The whole span is a zoom too, or the charts would spring back to their first stretch.
  const onZoom = useCallback((zoom: Interval) => setView({ zoom }), [setView]);
  const stack = useStack({
    axis: finding.timeline.axis,
    span,
    step,
    zoom: view.zoom ?? stretch,
    onZoom,
  });
  const lines = usePicture(result, 'lines', stack.viewport).value;
  const isMoved =
    finding.relation !== 'none' &&
    (finding.delay !== 0 || finding.isInverse || finding.relation === 'varies');
  const [before, after] = useMemo(() => {
    const [a, b, moved] = lines ?? [];
    return [
      { ...pairSpec(result, stack, [a, b], false), hidesX: isMoved },
      pairSpec(result, stack, [a, moved], isMoved),
    ];
  }, [result, stack, lines, isMoved]);

  return (
    <>
      <ZoomBar result={result} actions={actions} stack={stack} />
      <StackPlot stack={stack} spec={before} grow={isMoved ? 4 : 8} />
      {isMoved && <StackPlot stack={stack} spec={after} grow={4} />}
      {delays.to > delays.from && <Judgement {...props} />}
      <div className="view-row single-row">
        <ResultTable result={result} />
      </div>
    </>
  );
}
