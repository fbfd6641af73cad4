import { portion, type Work } from '../base/work';
import { centredTerms, plainTerms, writeTerms, type Terms } from './correlation-terms';
import { FftCorrelator } from './fft-correlator';
import { inSlices } from './in-slices';

export interface CorrelationOptions {
  /** At most the number of rows less one. */
  readonly maxLag: number;
  readonly normalize: boolean;
}

/** Direct sums are exact on small whole numbers, so they are used while they cost little. */
const DIRECT_PRODUCTS = 2 ** 21;
/** Up to here, direct sums are about as quick as the FFT at any length. */
const DIRECT_MAX_LAG = 8;
const SLICE_PRODUCTS = 2 ** 18;

function dot(a: Float64Array, shift: number, b: Float64Array, from: number, to: number): number {
  let sum = 0;
  for (let row = from; row < to; row++) sum += a[row + shift] * b[row];
  return sum;
}

function* sumDirectly(a: Terms, b: Terms, maxLag: number): Work<Float64Array> {
  const rows = a.values.length;
  const sums = new Float64Array(2 * maxLag + 1);
  const sliceRows = Math.min(rows, Math.ceil(SLICE_PRODUCTS / sums.length));
  const termsA = new Float64Array(sliceRows + 2 * maxLag);
  const termsB = new Float64Array(sliceRows);

  function addRows(from: number, to: number): void {
    const firstOfA = Math.max(0, from - maxLag);
    writeTerms(a, firstOfA, termsA);
    writeTerms(b, from, termsB);
    for (let lag = -maxLag; lag <= maxLag; lag++) {
      const shift = from + lag - firstOfA;
      sums[maxLag + lag] += dot(termsA, shift, termsB, Math.max(0, -shift), to - from);
    }
  }

  yield* inSlices(rows, addRows, sliceRows);
  return sums;
}

/** Each series has a transform of its own, so a large one's rounding cannot drown a small one. */
function* sumByFft(a: Terms, b: Terms, maxLag: number): Work<Float64Array> {
  const sums = new Float64Array(2 * maxLag + 1);
  const correlator = new FftCorrelator(a.values.length, maxLag, 2);
  yield* portion(correlator.transform(a, 0), 0, 0.3);
  yield* portion(correlator.transform(b, 1), 0.3, 0.6);
  yield* portion(correlator.correlate({ a: 0, b: 1, scratch: 0 }, sums), 0.6, 1);
  return sums;
}

function sumProducts(a: Terms, b: Terms, maxLag: number): Work<Float64Array> {
  const products = a.values.length * (2 * maxLag + 1);
  const direct = products <= DIRECT_PRODUCTS || maxLag <= DIRECT_MAX_LAG;
  return direct ? sumDirectly(a, b, maxLag) : sumByFft(a, b, maxLag);
}

function* meanProducts(a: Float64Array, b: Float64Array, maxLag: number): Work<Float64Array> {
  const termsA = yield* portion(plainTerms(a), 0, 0.03);
  const termsB = yield* portion(plainTerms(b), 0.03, 0.06);
  const curve = yield* portion(sumProducts(termsA, termsB, maxLag), 0.06, 0.95);
  const rows = a.length;
  const unitA = 1 / termsA.scale;
  const unitB = 1 / termsB.scale;
  const unscale = inSlices(curve.length, (from, to) => {
    for (let at = from; at < to; at++) curve[at] = (curve[at] / rows) * unitA * unitB;
  });
  yield* portion(unscale, 0.95, 1);
  return curve;
}

function* correlations(a: Float64Array, b: Float64Array, maxLag: number): Work<Float64Array> {
  const termsA = yield* portion(centredTerms(a), 0, 0.05);
  const termsB = yield* portion(centredTerms(b), 0.05, 0.1);
  const norm = Math.sqrt(termsA.energy * termsB.energy);
  const curve =
    norm > 0
      ? yield* portion(sumProducts(termsA, termsB, maxLag), 0.1, 0.95)
      : new Float64Array(2 * maxLag + 1);
  // Without a norm this gives 0 / 0, which is NaN.
  const divide = inSlices(curve.length, (from, to) => {
    for (let at = from; at < to; at++) curve[at] = Math.max(-1, Math.min(1, curve[at] / norm));
  });
  yield* portion(divide, 0.95, 1);
  return curve;
}

/**
 * Σ a[m + lag] · b[m] / N for each lag from -maxLag to maxLag, with NaN counted as 0. Normalised,
 * the series are centred first and the sums divided by √(Σa² · Σb²); a constant series gives NaN.
 */
export function* crossCorrelate(
  a: Float64Array,
  b: Float64Array,
  { maxLag, normalize }: CorrelationOptions,
): Work<Float64Array> {
  if (a.length === 0) return new Float64Array();
  return yield* normalize ? correlations(a, b, maxLag) : meanProducts(a, b, maxLag);
}
