import { seededRandom } from '../../base/random';

/** Whole numbers below `levels`: their sums are exact, and few levels give many ties. */
export function wholeNumbers(length: number, levels: number, seed: number): Float64Array {
  const random = seededRandom(seed);
  return Float64Array.from({ length }, () => Math.floor(random() * levels));
}

export function withMissing(values: Float64Array, share: number, seed: number): Float64Array {
  const random = seededRandom(seed);
  return values.map((value) => (random() < share ? NaN : value));
}

export function sine(length: number, period: number, delay: number): Float64Array {
  return Float64Array.from({ length }, (_, row) =>
    Math.sin((2 * Math.PI * (row - delay)) / period),
  );
}

/** The first place where the arrays differ, or -1. Much quicker than `toEqual` on long ones. */
export function firstDifference(a: ArrayLike<number>, b: ArrayLike<number>): number {
  for (let at = 0; at < Math.max(a.length, b.length); at++) {
    if (!Object.is(a[at], b[at])) return at;
  }
  return -1;
}
