import { formatCorrelation, formatValue, plural } from '../../../core/base/format';
import { PIXELS_PER_X_TICK } from '../../charts/axis-scale';
import type { Coordinates, Layer, PlotSpec, Scale } from '../../charts/spec';
import { extentInView, padded, valueScale } from '../../charts/value-scale';
import { toSeconds } from '../../../core/series/duration';
import { type Interval } from '../../../core/series/interval';
import type { XcorrOutcome } from '../../../core/functions/xcorr/run';
import { describeLag, type LagUnit } from '../../../core/functions/xcorr/lag-unit';
import type { ShownResult } from '../parts/shown';
import { durationScale } from './duration-scale';

export function lagScale(unit: LagUnit, [a, b]: readonly string[], view: Interval): Scale {
  const seconds = unit.step === null ? null : toSeconds(unit.axis, unit.step);
  return {
    ...durationScale(
      (units) => `Lag (${units}); above 0, ${a} follows ${b}`,
      view,
      seconds ?? 'rows',
      PIXELS_PER_X_TICK,
    ),
    format: (lag) => `${describeLag(unit, lag)}${seconds ? ` (${plural(lag, 'row')})` : ''}`,
  };
}

export function formatHeight({ details }: ShownResult<XcorrOutcome>, value: number): string {
  return !details.isNormalized ? formatValue(value) : `r = ${formatCorrelation(value)}`;
}

export function curveSpec(
  result: ShownResult<XcorrOutcome>,
  trace: Coordinates,
  x: Scale,
): PlotSpec {
  const { isNormalized, peak, unit } = result.details;
  const layers: Layer[] = [{ kind: 'line', trace, tone: 'accent' }];
  const extent = extentInView([trace], x);
  if (peak && peak.lag >= x.from && peak.lag <= x.to) {
    const text = `peak: ${formatHeight(result, peak.value)} at ${describeLag(unit, peak.lag)}`;
    layers.push({ kind: 'labels', labels: [{ x: peak.lag, y: peak.value, text, style: 'point' }] });
  }
  return {
    description: 'Cross-correlation against lag, with its peak marked',
    x,
    y: valueScale(isNormalized ? 'Correlation r' : 'Cross-correlation', padded(padded(extent))),
    layers,
  };
}
