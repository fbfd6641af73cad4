import { portion, type Work } from '../../base/work';
import { centredTerms } from './correlation-terms';
import { FftCorrelator, fftShape } from './fft-correlator';
import { inSlices } from '../../base/in-slices';

export interface LagPeak {
  readonly lag: number;
  /** NaN, at lag 0, if a column is constant or wholly missing. */
  readonly value: number;
}

const SPECTRA_BYTES = 256 * 2 ** 20;
/** A positive peak is preferred to a negative one if it has this share of its magnitude. */
const NEARLY_AS_HIGH = 0.9;
/** Correlations that differ by less are tied: the difference is the FFT's rounding. */
const ROUNDING = 1e-13;

/** Of tied peaks, the one nearest to lag 0. */
function* findPeak(sums: Float64Array, norm: number): Work<LagPeak> {
  const maxLag = sums.length >> 1;
  const margin = ROUNDING * norm;
  let highest = maxLag;
  let lowest = maxLag;
  yield* inSlices(maxLag + 1, (from, to) => {
    let above = sums[highest] + margin;
    let below = sums[lowest] - margin;
    for (let distance = from; distance < to; distance++) {
      const ahead = sums[maxLag + distance];
      const behind = sums[maxLag - distance];
      if (ahead <= above && ahead >= below && behind <= above && behind >= below) continue;
      if (ahead > above) highest = maxLag + distance;
      if (ahead < below) lowest = maxLag + distance;
      if (behind > sums[highest] + margin) highest = maxLag - distance;
      if (behind < sums[lowest] - margin) lowest = maxLag - distance;
      above = sums[highest] + margin;
      below = sums[lowest] - margin;
    }
  });
  const peak = sums[highest] >= -NEARLY_AS_HIGH * sums[lowest] ? highest : lowest;
  return { lag: peak - maxLag, value: Math.max(-1, Math.min(1, sums[peak] / norm)) };
}

/**
 * Reports the peak of the normalised cross-correlation of every pair of columns, first < second.
 * Each column is transformed once if the spectra fit in `spectraBytes`. Otherwise a group of them
 * is held at a time, and the later columns are transformed again for each group.
 */
export function* laggedPairs(
  columns: readonly Float64Array[],
  maxLag: number,
  onPair: (first: number, second: number, peak: LagPeak) => void,
  spectraBytes: number = SPECTRA_BYTES,
): Work<void> {
  if (columns.length < 2) return;
  const rows = columns[0].length;
  const reach = Math.max(0, Math.min(maxLag, rows - 1));
  const affordable = Math.floor(spectraBytes / (8 * fftShape(rows, reach).size));
  // Two slots go to the column that passes by the group, and to the pair's result.
  const groupSize = Math.max(1, Math.min(columns.length - 1, affordable - 2));
  const scratch = groupSize + 1;
  yield* FftCorrelator.borrow(rows, reach, groupSize + 2, function* (correlator) {
    const energies = new Float64Array(groupSize + 1);
    const sums = new Float64Array(2 * reach + 1);

    function* transform(column: Float64Array, slot: number): Work<void> {
      const terms = yield* centredTerms(column);
      energies[slot] = terms.energy;
      if (terms.energy > 0) yield* correlator.transform(terms, slot);
    }

    function* peakOf(a: number, b: number): Work<LagPeak> {
      const norm = Math.sqrt(energies[a] * energies[b]);
      if (norm === 0) return { lag: 0, value: NaN };
      yield* portion(correlator.correlate({ a, b, scratch }, sums), 0, 0.9);
      return yield* portion(findPeak(sums, norm), 0.9, 1);
    }

    const pairs = (columns.length * (columns.length - 1)) / 2;
    let done = 0;
    for (let group = 0; group < columns.length - 1; group += groupSize) {
      for (let second = group; second < columns.length; second++) {
        const slot = Math.min(second - group, groupSize);
        yield* portion(transform(columns[second], slot), done / pairs, done / pairs);
        for (let held = 0; held < slot; held++) {
          const peak = yield* portion(peakOf(held, slot), done / pairs, (done + 1) / pairs);
          onPair(group + held, second, peak);
          yield ++done / pairs;
        }
      }
    }
  });
}
