import { portion, type Work } from '../../../base/work';
import { FftCorrelator, fftShape } from '../../correlation/fft-correlator';

/** Values, with their transforms by size, so that a series in many pairs is transformed once. */
export interface Transformable {
  readonly values: Float64Array;
  readonly spectra?: Map<number, Float32Array>;
}

/** Σ a[m + lag] · b[m] for each lag within ±reach. */
export function sumsOfProducts(
  a: Transformable,
  b: Transformable,
  reach: number,
): Work<Float64Array> {
  const rows = Math.max(a.values.length, b.values.length);
  const { size } = fftShape(rows, reach);
  return FftCorrelator.borrow(rows, reach, 2, function* (correlator) {
    for (const [slot, { values, spectra }] of [a, b].entries()) {
      const known = spectra?.get(size);
      if (known) {
        correlator.spectrum(slot).set(known);
        continue;
      }
      const transform = correlator.transform({ values, scale: 1, centre: 0, residue: 0 }, slot);
      yield* portion(transform, slot / 3, (slot + 1) / 3);
      if (!spectra) continue;
      // Single precision halves what is kept. The first pair gets it too, so every pair gets the same.
      const kept = new Float32Array(correlator.spectrum(slot));
      spectra.set(size, kept);
      correlator.spectrum(slot).set(kept);
    }
    const sums = new Float64Array(2 * reach + 1);
    yield* portion(correlator.correlate({ a: 0, b: 1, scratch: 0 }, sums), 2 / 3, 1);
    return sums;
  });
}
