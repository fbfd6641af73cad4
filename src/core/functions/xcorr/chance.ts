import { oscillates, type Peak } from './peaks';

const SIGNIFICANCE = 0.05;
/** Half as far again as chance reaches one time in twenty, it all but never does. */
const FAR = 1.5;

/**
 * The size, in deviations, that the greatest of so many normal values passes only one time in
 * twenty. The quantile is formula 26.2.23 of Abramowitz and Stegun, good to 0.00045.
 */
export function chanceDeviations(tries: number): number {
  const t = Math.sqrt(-2 * Math.log(SIGNIFICANCE / 2 / Math.max(1, tries)));
  const above = 2.515517 + 0.802853 * t + 0.010328 * t ** 2;
  const below = 1 + 1.432788 * t + 0.189269 * t ** 2 + 0.001308 * t ** 3;
  return t - above / below;
}

/** Whether a peak stands out among so many lags of unrelated noise. */
export function beatsNoise(peak: Peak, rows: number, lags: number): boolean {
  return Math.abs(peak.value) > chanceDeviations(lags) / Math.sqrt(rows);
}

export function isFarBeyondNoise(peak: Peak, rows: number, lags: number): boolean {
  return beatsNoise(peak, rows, lags) && deviationsOf(peak, rows) > FAR * chanceDeviations(lags);
}

/** Fisher's transformation, under which a correlation is about normal. */
function deviationsOf({ value }: Peak, observations: number): number {
  return Math.atanh(Math.min(1, Math.abs(value))) * Math.sqrt(observations);
}

/**
 * How many rows count as one independent observation. By Bartlett's formula that is the sum of the
 * products of the two autocorrelations, which equals the sum of the squared cross-correlations.
 */
function rowsPerObservation(wholeCurve: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < wholeCurve.length; i++) sum += wholeCurve[i] * wholeCurve[i];
  return Math.max(1, sum);
}

/** Whether a peak also stands out from what unrelated, but equally slow, series would give. */
export function beatsDrift(
  wholeCurve: Float64Array,
  peak: Peak,
  rows: number,
  lags: number,
): boolean {
  const memory = rowsPerObservation(wholeCurve);
  const deviations = deviationsOf(peak, rows / memory);
  return deviations > chanceDeviations(lags / memory) || oscillates(wholeCurve, peak);
}
