import { portion, type Work } from '../../base/work';
import { centredTerms, plainTerms, writeTerms, type Terms } from './correlation-terms';
import { FftCorrelator } from './fft-correlator';
import { inSlices } from '../../base/in-slices';
import { STAGE_ROWS, withSumsStage, type SumsStage } from './sums-stage';

export interface CorrelationOptions {
  /** At most the number of rows less one. */
  readonly maxLag: number;
  readonly normalize: boolean;
}

/**
 * Direct sums are exact on whole numbers, so they are used while they cost little. This also keeps
 * maxLag below 2048, so that a slice of rows and its surroundings fit on the stage.
 */
const DIRECT_PRODUCTS = 2 ** 23;
/** Up to here, direct sums are as quick as the FFT at any length. */
const DIRECT_MAX_LAG = 32;
const FLOAT_BYTES = 8;

function* sumDirectly(stage: SumsStage, a: Terms, b: Terms, maxLag: number): Work<Float64Array> {
  const sums = new Float64Array(2 * maxLag + 1);

  function addRows(from: number, to: number): void {
    const firstOfA = Math.max(0, from - maxLag);
    writeTerms(a, firstOfA, stage.a.subarray(0, to + maxLag - firstOfA));
    writeTerms(b, from, stage.b.subarray(0, to - from));
    for (let lag = -maxLag; lag <= maxLag; lag++) {
      const first = Math.max(from, -lag);
      sums[maxLag + lag] += stage.kernel.dot(
        stage.a.byteOffset + (first + lag - firstOfA) * FLOAT_BYTES,
        stage.b.byteOffset + (first - from) * FLOAT_BYTES,
        to - first,
      );
    }
  }

  yield* inSlices(a.values.length, addRows, STAGE_ROWS / 2);
  return sums;
}

/** Each series has a transform of its own, so a large one's rounding cannot drown a small one. */
function* sumByFft(
  correlator: FftCorrelator,
  a: Terms,
  b: Terms,
  maxLag: number,
): Work<Float64Array> {
  const sums = new Float64Array(2 * maxLag + 1);
  yield* portion(correlator.transform(a, 0), 0, 0.3);
  yield* portion(correlator.transform(b, 1), 0.3, 0.6);
  yield* portion(correlator.correlate({ a: 0, b: 1, scratch: 0 }, sums), 0.6, 1);
  return sums;
}

function sumProducts(a: Terms, b: Terms, maxLag: number): Work<Float64Array> {
  const products = a.values.length * (2 * maxLag + 1);
  const direct = products <= DIRECT_PRODUCTS || maxLag <= DIRECT_MAX_LAG;
  if (direct) return withSumsStage((stage) => sumDirectly(stage, a, b, maxLag));
  return FftCorrelator.borrow(a.values.length, maxLag, 2, (fft) => sumByFft(fft, a, b, maxLag));
}

/** The units are applied one by one, as their product may overflow where the result does not. */
function toMeans(sums: Float64Array, rows: number, unitA: number, unitB: number): void {
  for (let at = 0; at < sums.length; at++) sums[at] = (sums[at] / rows) * unitA * unitB;
}

function toCorrelations(sums: Float64Array, norm: number): void {
  for (let at = 0; at < sums.length; at++) sums[at] = Math.max(-1, Math.min(1, sums[at] / norm));
}

function* meanProducts(a: Float64Array, b: Float64Array, maxLag: number): Work<Float64Array> {
  const termsA = yield* portion(plainTerms(a), 0, 0.03);
  const termsB = yield* portion(plainTerms(b), 0.03, 0.06);
  const curve = yield* portion(sumProducts(termsA, termsB, maxLag), 0.06, 0.95);
  const unscale = inSlices(curve.length, (from, to) =>
    toMeans(curve.subarray(from, to), a.length, 1 / termsA.scale, 1 / termsB.scale),
  );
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
  const divide = inSlices(curve.length, (from, to) =>
    toCorrelations(curve.subarray(from, to), norm),
  );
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
