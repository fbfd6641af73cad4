export interface Peak {
  readonly lag: number;
  readonly value: number;
}

/** Peaks within this part of the greatest fit nearly as well. */
const RIVAL = 0.9;
/** A ripple on one peak is not a second peak: the curve must dip this low between them. */
const DIP = 0.8;
/** Where the curve swings this far on both sides of its peak, the data is periodic. */
const SWING = 0.55;
const SWING_DIP = 0.25;
/** Rounding in an FFT must not decide between equal peaks. */
const TIE = 1e-12;

/** A curve holds the lags from −reach to reach. */
export function reachOf(curve: Float64Array): number {
  return (curve.length - 1) / 2;
}

function isHigher(a: Peak, b: Peak): boolean {
  const difference = Math.abs(a.value) - Math.abs(b.value);
  if (Math.abs(difference) > TIE * Math.abs(b.value)) return difference > 0;
  return Math.abs(a.lag) < Math.abs(b.lag);
}

/** The value of greatest magnitude; of equal ones, the nearest to lag 0. */
export function greatestPeak(curve: Float64Array): Peak {
  const reach = reachOf(curve);
  let peak: Peak = { lag: 0, value: curve[reach] };
  let floor = Math.abs(peak.value) * (1 - TIE);
  for (let i = 0; i < curve.length; i++) {
    if (!(Math.abs(curve[i]) >= floor)) continue;
    const candidate = { lag: i - reach, value: curve[i] };
    if (!isHigher(candidate, peak)) continue;
    peak = candidate;
    floor = Math.abs(peak.value) * (1 - TIE);
  }
  return peak;
}

/** The top of each hill or valley that gets to `enter` in size, and ends once back under `leave`. */
function lobes(curve: Float64Array, enter: number, leave: number): Peak[] {
  const reach = reachOf(curve);
  const tops: Peak[] = [];
  for (let i = 0; i < curve.length;) {
    if (!(Math.abs(curve[i]) >= enter)) {
      i++;
      continue;
    }
    const sign = Math.sign(curve[i]);
    let top = i;
    for (; i < curve.length && sign * curve[i] >= leave; i++) {
      if (sign * curve[i] > sign * curve[top]) top = i;
    }
    tops.push({ lag: top - reach, value: curve[top] });
  }
  return tops;
}

export interface PeakChoice {
  /** The peak to report: the highest positive one among those that fit nearly as well. */
  readonly named: Peak;
  /** The others, highest first. */
  readonly rivals: readonly Peak[];
}

export function choosePeak(curve: Float64Array): PeakChoice {
  const greatest = greatestPeak(curve);
  const size = Math.abs(greatest.value);
  const peaks = size > 0 ? lobes(curve, RIVAL * size, DIP * size) : [];
  if (peaks.length < 2) return { named: greatest, rivals: [] };
  peaks.sort((a, b) => (isHigher(a, b) ? -1 : 1));
  const named = peaks.find((peak) => peak.value > 0) ?? peaks[0];
  return { named, rivals: peaks.filter((peak) => peak !== named) };
}

/** Whether the curve swings up and down around its peak, as only periodic data makes it. */
export function oscillates(curve: Float64Array, peak: Peak): boolean {
  const size = Math.abs(peak.value);
  const swings = lobes(curve, SWING * size, SWING_DIP * size);
  const at = swings.findIndex((swing) => swing.lag === peak.lag);
  const signAt = (offset: number): number => Math.sign(swings[at + offset]?.value * peak.value);
  return at >= 0 && signAt(-1) < 0 && signAt(1) < 0 && (signAt(-2) > 0 || signAt(2) > 0);
}
