import { portion, type Work } from '../../base/work';
import { findFrame, sumDeviations } from './deviations';

/** A series as it enters a correlation's sums: `value * scale - centre - residue`, or 0 for NaN. */
export interface Terms {
  readonly values: Float64Array;
  /** A power of two that keeps products from overflowing or vanishing. */
  readonly scale: number;
  readonly centre: number;
  /** What the centre misses of the mean. Under a large offset, one float cannot hold both. */
  readonly residue: number;
}

export interface CentredTerms extends Terms {
  /** The sum of the squared terms; 0 for a constant or wholly missing series. */
  readonly energy: number;
}

export function* plainTerms(values: Float64Array): Work<Terms> {
  const frame = yield* findFrame(values, values);
  return { values, scale: frame.a.scale, centre: 0, residue: 0 };
}

export function* centredTerms(values: Float64Array): Work<CentredTerms> {
  const frame = yield* portion(findFrame(values, values), 0, 0.5);
  if (frame.count === 0) return { values, ...frame.a, residue: 0, energy: 0 };
  const sums = yield* portion(sumDeviations(values, values, frame), 0.5, 1);
  return { values, ...frame.a, residue: sums.a / frame.count, energy: sums.aa };
}

/** Fills `into` with the terms from a row on, and with zeros past the last row. */
export function writeTerms(terms: Terms, from: number, into: Float64Array): void {
  const { values, scale, centre, residue } = terms;
  const count = Math.max(0, Math.min(into.length, values.length - from));
  for (let at = 0; at < count; at++) {
    const term = values[from + at] * scale - centre - residue;
    into[at] = Number.isNaN(term) ? 0 : term;
  }
  into.fill(0, count);
}
