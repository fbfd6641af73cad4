import { useCallback, useMemo, type ReactElement } from 'react';
import { clamp } from '../../../core/base/numbers';
import { Marker } from '../../charts/Marker';
import { valueAt, type PlotSpec } from '../../charts/spec';
import { StackPlot } from '../../charts/StackPlot';
import { shifted } from '../../charts/zoom';
import type { Interval } from '../../../core/series/interval';
import type { Axis } from '../../../core/series/table';
import { ResultTable } from '../parts/ResultTable';
import { inputName, NO_TRACE, twoSeries } from '../parts/series-spec';
import { usePicture } from '../parts/use-answer';
import { DETAIL_STACK, useDetailStack, useMainStack } from '../parts/use-main-stack';
import { ownNumber, type ViewProps } from '../parts/view-props';
import { ZoomBar } from '../parts/ZoomBar';
import type { XcorrDetails, XcorrOutcome } from '../../../core/functions/xcorr/run';
import { describeLag } from '../../../core/functions/xcorr/lag-unit';
import { curveSpec, formatHeight, lagScale } from './xcorr-specs';

const LAGS: Axis = { kind: 'row' };
const FEWEST_LAGS_SHOWN = 40;

/** Among a million lags a peak would be a hairline, so the curve starts zoomed to it. */
function firstLags({ peak, namedLag }: XcorrDetails): Interval {
  const furthest = Math.max(Math.abs(namedLag), Math.abs(peak?.lag ?? 0));
  const reach = Math.max(FEWEST_LAGS_SHOWN, 6 * furthest);
  return { from: -reach, to: reach };
}

export function XcorrView(props: ViewProps<XcorrOutcome>): ReactElement {
  const { result, view, actions } = props;
  const { plan, details } = result;
  const { unit, reach } = details;
  const lag = clamp(Math.round(ownNumber(view, 'lag') ?? details.namedLag), -reach, reach);

  const stack = useMainStack(props, { ...details, axis: unit.axis });
  const scaleFor = useCallback(
    (lags: Interval) =>
      lagScale(
        unit,
        plan.inputs.map((input) => input.label),
        lags,
      ),
    [unit, plan],
  );
  const span = { from: -reach, to: reach };
  const lagStack = useDetailStack(
    props,
    { axis: LAGS, span, step: 1, scaleFor },
    firstLags(details),
  );
  const slid = usePicture(result, 'slid', { viewport: stack.viewport, lag }).value;
  const curve = usePicture(result, 'curve', lagStack.viewport).value;

  const seriesSpec = useMemo((): PlotSpec => {
    const by = slid?.lag ?? 0;
    const move =
      by === 0 ? '' : `, moved ${describeLag(unit, Math.abs(by))} ${by > 0 ? 'later' : 'earlier'}`;
    const names = [inputName(plan, 0), inputName(plan, 1) + move];
    return {
      description: `${names.join(' and ')}, over time`,
      x: stack.scale,
      ...twoSeries(plan, slid?.lines ?? [], stack.viewport, names),
    };
  }, [plan, unit, slid, stack]);
  const lagSpec = useMemo(
    () => curveSpec(result, curve ?? NO_TRACE, lagStack.scale),
    [result, curve, lagStack],
  );

  function moveMarker(to: number): void {
    const moved = clamp(Math.round(to), -reach, reach);
    const { viewport } = lagStack;
    actions.setView({ lag: moved });
    if (moved < viewport.from - 1 || moved > viewport.to + 1) {
      lagStack.zoomTo(shifted(viewport, moved - valueAt(viewport, 0.5)));
    }
  }

  const height = slid && Number.isFinite(slid.value) ? `: ${formatHeight(result, slid.value)}` : '';
  return (
    <>
      <ZoomBar result={result} actions={actions} stack={stack} />
      <StackPlot stack={stack} spec={seriesSpec} grow={5} />
      <StackPlot
        stack={lagStack}
        spec={lagSpec}
        grow={5}
        onClick={({ x }) => moveMarker(valueAt(lagStack.viewport, x))}
        aside={
          <>
            <button className="link" onClick={() => moveMarker(lag === 0 ? details.namedLag : 0)}>
              {lag === 0 && details.namedLag !== 0 ? 'Slide to the delay' : 'No slide'}
            </button>
            <button
              className="link"
              disabled={!lagStack.isZoomed}
              onClick={() => lagStack.zoomTo(span)}
            >
              All lags
            </button>
          </>
        }
      >
        <Marker
          label="Lag marker"
          along="x"
          scale={lagStack.scale}
          value={lag}
          text={lag === details.peak?.lag ? 'drag to slide' : describeLag(unit, lag) + height}
          valueText={describeLag(unit, lag)}
          textAt={(details.peak?.value ?? 0) < 0 ? 'top' : 'bottom'}
          keyStep={1}
          onChange={moveMarker}
        />
      </StackPlot>
      <div className="view-row short-table">
        <ResultTable
          result={result}
          stackId={DETAIL_STACK}
          chosen={lag + reach}
          onChoose={({ index }) => moveMarker(index - reach)}
        />
      </div>
    </>
  );
}
