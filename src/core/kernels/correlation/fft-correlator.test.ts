import { describe, expect, it } from 'vitest';
import { finish } from '../../base/work';
import { FftCorrelator, fftShape } from './fft-correlator';
import { wholeNumbers } from '../kernel-testing/seeded-series';
import { textbookCorrelation } from '../kernel-testing/textbook-correlation';

function greatestError(rows, maxLag) {
  const series = [wholeNumbers(rows, 9, 1), wholeNumbers(rows, 9, 2)];
  const sums = new Float64Array(2 * maxLag + 1);
  function* correlate(correlator) {
    for (const [slot, values] of series.entries()) {
      yield* correlator.transform({ values, scale: 1, centre: 0, residue: 0 }, slot);
    }
    yield* correlator.correlate({ a: 0, b: 1, scratch: 0 }, sums);
  }
  finish(FftCorrelator.borrow(rows, maxLag, 2, correlate));
  const { at } = textbookCorrelation(series[0], series[1], false);
  return Math.max(...sums.map((sum, index) => Math.abs(sum / rows - at(index - maxLag))));
}

describe('FftCorrelator', () => {
  const sizes = [1, 4, 16, 64, 256, 1024].flatMap((leaves) =>
    [8, 12, 16, 20, 24].map((leaf) => leaf * leaves),
  );

  it.each(sizes)('is right at every lag when rows + maxLag fill the size %i', (size) => {
    const maxLag = Math.min(size / 2 - 1, 301);
    expect(fftShape(size - maxLag, maxLag).size).toBe(size);
    expect(greatestError(size - maxLag, maxLag)).toBeLessThan(1e-12);
    expect(greatestError(size - maxLag, maxLag + 1)).toBeLessThan(1e-12);
  });
});
