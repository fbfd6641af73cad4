export interface Peak {
  readonly lag: number;
  readonly value: number;
}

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
