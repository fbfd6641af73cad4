import { formatCorrelation, formatValue, plural } from '../../../core/base/format';
import { PIXELS_PER_X_TICK } from '../../charts/axis-scale';
import type { Coordinates, Layer, PlotSpec, Scale } from '../../charts/spec';
import { extentInView, padded, valueScale } from '../../charts/value-scale';
import { toSeconds } from '../../../core/series/duration';
import { hull, type Interval } from '../../../core/series/interval';
import type { XcorrOutcome } from '../../../core/functions/xcorr/run';
import { describeLag, type LagUnit } from '../../../core/functions/xcorr/sentence';
import type { ShownResult } from '../parts/shown';

/** Seconds in each unit that a lag axis may use. */
const TIME_UNITS: readonly (readonly [number, string])[] = [
  [86_400, 'days'],
  [3_600, 'hours'],
  [60, 'minutes'],
  [1, 'seconds'],
  [1e-3, 'ms'],
  [1e-6, 'µs'],
];

/** Lags are rows, but their ticks are round durations where rows have one. */
export function lagScale(unit: LagUnit, [a, b]: readonly string[], view: Interval): Scale {
  const seconds = unit.step === null ? null : toSeconds(unit.axis, unit.step);
  const spanSeconds = (view.to - view.from) * (seconds ?? 0);
  const [size, name] = TIME_UNITS.find(([each]) => spanSeconds >= 6 * each) ?? [0, 'rows'];
  const perRow = seconds && size ? seconds / size : 1;
  const inUnits = valueScale(
    `Lag (${name}); above 0, ${a} follows ${b}`,
    { from: view.from * perRow, to: view.to * perRow },
    { pixelsPerTick: PIXELS_PER_X_TICK, wholeTicks: perRow === 1 },
  );
  return {
    ...view,
    name: inUnits.name,
    ticks: (pixels) =>
      inUnits.ticks(pixels).map((tick) => ({ ...tick, value: tick.value / perRow })),
    format: (lag) => `${describeLag(unit, lag)}${seconds ? ` (${plural(lag, 'row')})` : ''}`,
  };
}

export function formatHeight({ details }: ShownResult<XcorrOutcome>, value: number): string {
  return details.band === undefined ? formatValue(value) : `r = ${formatCorrelation(value)}`;
}

export function curveSpec(
  result: ShownResult<XcorrOutcome>,
  trace: Coordinates,
  x: Scale,
): PlotSpec {
  const { band, peak, unit } = result.details;
  const layers: Layer[] = [{ kind: 'line', trace, tone: 'accent' }];
  let extent = extentInView([trace], x);
  if (band !== undefined && Number.isFinite(band)) {
    const level = { from: -band, to: band };
    const name = '95% band of chance, assuming no autocorrelation';
    layers.push({ kind: 'level', tone: 'muted', name, ...level });
    extent = hull(extent, level);
  }
  if (peak && peak.lag >= x.from && peak.lag <= x.to) {
    const text = `peak: ${formatHeight(result, peak.value)} at ${describeLag(unit, peak.lag)}`;
    layers.push({ kind: 'labels', labels: [{ x: peak.lag, y: peak.value, text, style: 'point' }] });
  }
  return {
    description: 'Cross-correlation against lag, with its peak marked',
    x,
    y: valueScale(
      band === undefined ? 'Cross-correlation' : 'Correlation r',
      padded(padded(extent)),
    ),
    layers,
  };
}
