import { beatsDrift, beatsNoise, isFarBeyondNoise } from './chance';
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
const BROAD_HILL = 0.4;

export function withinLag(curve: Float64Array, maxLag: number): Float64Array {
  const spare = Math.max(0, reachOf(curve) - maxLag);
  return curve.subarray(spare, curve.length - spare);
}

/** Differencing brings out noise, so this peak must be far beyond chance to count. */
function clearPeakOfChanges({ changes, rows }: Curves, maxLag: number): Peak | undefined {
  if (!changes || changes.length === 0) return undefined;
  const curve = withinLag(changes, maxLag);
  const { named } = choosePeak(curve);
  const isClear =
    isFarBeyondNoise(named, rows - 1, curve.length) &&
    beatsDrift(changes, named, rows - 1, curve.length);
  return isClear ? named : undefined;
}

/** A trend or a step makes one hill that is still high a tenth of the rows from its top. */
function isOneBroadHill(levels: Float64Array, peak: Peak): boolean {
  const reach = reachOf(levels);
  const top = reach + peak.lag;
  const width = Math.ceil(reach / 10);
  const hill = levels.subarray(Math.max(0, top - width), top + width + 1);
  return hill.every((value) => value / peak.value > BROAD_HILL);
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
  const isUnconfirmed = kind === 'clear' && changes !== null && !ofChanges;
  return {
    ...choice,
    kind,
    lags,
    changesPeak: hasMoved ? ofChanges : undefined,
    isTrendBound:
      isUnconfirmed && Math.abs(named.lag) <= rows / 100 && isOneBroadHill(levels, named),
  };
}
