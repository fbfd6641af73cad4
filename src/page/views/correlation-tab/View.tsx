import { max } from 'd3-array';
import { useMemo, type ReactElement } from 'react';
import { formatCorrelation, formatCount, formatValue } from '../../../core/base/format';
import { PIXELS_PER_X_TICK } from '../../charts/axis-scale';
import { Plot } from '../../charts/Plot';
import type { Layer, PlotSpec } from '../../charts/spec';
import { StackPlot } from '../../charts/StackPlot';
import { NOTHING, padded, valueScale } from '../../charts/value-scale';
import { drawableSpan } from '../../charts/zoom';
import type { CoMovement } from '../../../core/functions/co-movement/co-movement';
import type { Scatter } from '../../../core/functions/common/scatter';
import type { Moments } from '../../../core/kernels/correlation/moments';
import { ResultTable } from '../parts/ResultTable';
import { inputName, twoSeries } from '../parts/series-spec';
import { usePicture } from '../parts/use-answer';
import { useMainStack } from '../parts/use-main-stack';
import type { ViewProps } from '../parts/view-props';
import { ZoomBar } from '../parts/ZoomBar';
import type { ShownResult } from '../parts/shown';

/** The palest cell must still show, since it may be a lone outlier. */
const FAINTEST = 0.35;

function cloudLayer({ cloud, x, y }: Scatter): Layer {
  if ('xs' in cloud) return { kind: 'dots', tone: 'accent', ...cloud };
  const most = max(cloud.cells) ?? 1;
  return {
    kind: 'raster',
    raster: cloud,
    x: drawableSpan(x, 0),
    y: drawableSpan(y, 0),
    ramp: 'strength',
    position: (count) => FAINTEST + ((1 - FAINTEST) * Math.log(count)) / Math.log(most + 1),
    ends: ['1 row', formatCount(most)],
  };
}

function slopeOf({ covariance, varianceB }: Moments): number {
  return covariance / varianceB;
}

function scatterSpec({ plan, details }: ShownResult<CoMovement>, scatter?: Scatter): PlotSpec {
  const { meanA, meanB } = details.moments;
  const [nameA, nameB] = [inputName(plan, 0), inputName(plan, 1)];
  const x = padded(scatter?.x ?? NOTHING);
  const xs = [x.from, x.to];
  const slope = slopeOf(details.moments);
  const layers: Layer[] = scatter ? [cloudLayer(scatter)] : [];
  if (scatter && Number.isFinite(slope)) {
    const ys = xs.map((value) => meanA + slope * (value - meanB));
    layers.push({
      kind: 'line',
      name: 'fitted line',
      tone: 'ink',
      weight: 'dashed',
      trace: { xs, ys },
    });
  }
  return {
    description: `Scatter plot of ${nameA} against ${nameB}, with the fitted line`,
    x: valueScale(nameB, x, { pixelsPerTick: PIXELS_PER_X_TICK }),
    y: valueScale(nameA, padded(scatter?.y ?? NOTHING)),
    layers,
  };
}

function Facts({ result }: { result: ShownResult<CoMovement> }): ReactElement | null {
  const { moments } = result.details;
  const { correlation } = moments;
  if (Number.isNaN(correlation)) return null;
  const facts = [
    ['Correlation r', formatCorrelation(correlation)],
    ['Variance explained, r²', `${Math.round(100 * correlation ** 2)}%`],
    ['Covariance', formatValue(moments.covariance)],
    ['Slope, A per unit of B', formatValue(slopeOf(moments))],
    ['Mean of A', formatValue(moments.meanA)],
    ['Mean of B', formatValue(moments.meanB)],
  ];
  return (
    <dl className="facts">
      {facts.map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

/** The view of covariance and of correlation. */
export function CoMovementView(props: ViewProps<CoMovement>): ReactElement {
  const { result, actions } = props;
  const { plan } = result;
  const stack = useMainStack(props, result.details);
  const lines = usePicture(result, 'lines', stack.viewport).value;
  const scatter = usePicture(result, 'scatter', undefined).value;

  const seriesSpec = useMemo(
    (): PlotSpec => ({
      description: `${inputName(plan, 0)} and ${inputName(plan, 1)} over time`,
      x: stack.scale,
      ...twoSeries(plan, lines ?? [], stack.viewport),
    }),
    [plan, lines, stack],
  );
  const cloudSpec = useMemo(() => scatterSpec(result, scatter), [result, scatter]);

  return (
    <>
      <ZoomBar result={result} actions={actions} stack={stack} />
      <StackPlot stack={stack} spec={seriesSpec} grow={4} />
      <div className="view-row" style={{ flexGrow: 6 }}>
        <Plot spec={cloudSpec} grow={5} />
        <div className="view-side single-value">
          <ResultTable result={result} />
          <Facts result={result} />
        </div>
      </div>
    </>
  );
}
