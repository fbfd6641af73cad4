import { beatsDrift, beatsNoise, rowsPerObservation } from './chance';
import type { Curves } from './curves';
import { choosePeak, reachOf, type Peak, type PeakChoice } from './peaks';

export interface Verdict extends PeakChoice {
  readonly kind: 'clear' | 'chance' | 'drift';
  readonly lags: number;
  /** Where the series' changes clearly peak, if that is elsewhere. */
  readonly changesPeak?: Peak;
  /** A trend or a step rules the curve, and the changes neither confirm nor move its peak. */
  readonly isTrendBound: boolean;
}

const NEARLY = 0.9;
/** A curve that amounts to fewer observations than this is one broad hill. */
const FEW_OBSERVATIONS = 12;

export function withinLag(curve: Float64Array, maxLag: number): Float64Array {
  const spare = Math.max(0, reachOf(curve) - maxLag);
  return curve.subarray(spare, curve.length - spare);
}

function clearPeakOfChanges({ changes, rows }: Curves, maxLag: number): Peak | undefined {
  if (!changes || changes.length === 0) return undefined;
  const curve = withinLag(changes, maxLag);
  const { named } = choosePeak(curve);
  const isClear =
    beatsNoise(named, rows - 1, curve.length) && beatsDrift(changes, named, rows - 1, curve.length);
  return isClear ? named : undefined;
}

function isElsewhere(changes: Float64Array, changesPeak: Peak, named: Peak): boolean {
  const atNamed = changes[reachOf(changes) + named.lag] ?? 0;
  if (atNamed / changesPeak.value < NEARLY) return changesPeak.lag !== named.lag;
  // A very smooth step fits nearly as well at any small lag, but the pull towards 0 still shows.
  const between = changes[reachOf(changes) + Math.round((named.lag + changesPeak.lag) / 2)];
  const isSameHill = between / changesPeak.value >= NEARLY;
  return isSameHill && Math.abs(changesPeak.lag) > 2 * Math.abs(named.lag) + 1;
}

export function judge(curves: Curves, maxLag: number): Verdict {
  const { levels, changes, rows } = curves;
  const curve = withinLag(levels, maxLag);
  const lags = curve.length;
  const choice = choosePeak(curve);
  const { named } = choice;
  const ofChanges = clearPeakOfChanges(curves, maxLag);

  let kind: Verdict['kind'] = 'clear';
  if (!beatsNoise(named, rows, lags)) kind = 'chance';
  else if (!ofChanges && !beatsDrift(levels, named, rows, lags)) kind = 'drift';

  const hasMoved =
    changes && ofChanges && (kind !== 'clear' || isElsewhere(changes, ofChanges, named));
  const isBroad = rows / rowsPerObservation(levels) < FEW_OBSERVATIONS;
  return {
    ...choice,
    kind,
    lags,
    changesPeak: hasMoved ? ofChanges : undefined,
    isTrendBound:
      kind === 'clear' && !!changes && !ofChanges && isBroad && Math.abs(named.lag) <= rows / 100,
  };
}
