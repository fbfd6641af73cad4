// Splitting stops at leaves of a few points, which are correlated directly. That spares the steps
// that would mix a vector's lanes, and lets a transform's size have a factor of 3 or 5.

import {
  conjugateProductIm,
  conjugateProductRe,
  IMAGINARY,
  PAIR_BYTES,
  POINT_BYTES,
  productIm,
  productRe,
  storePair,
} from './complex';
import { factors, rootIm, rootRe } from './roots';

const MOST_LEAF_POINTS: usize = 12;
const SECOND_LANE: usize = 8;

/** A leaf, followed by what it wraps around to: itself divided by its root. */
const unrolled = memory.data(<i32>(2 * MOST_LEAF_POINTS * POINT_BYTES), 64);

function unroll(leaf: usize, leafBytes: usize, wRe: v128, wIm: v128): void {
  for (let at: usize = 0; at < leafBytes; at += PAIR_BYTES) {
    const re = v128.load(leaf + at);
    const im = v128.load(leaf + at, IMAGINARY);
    const wrappedRe = conjugateProductRe(re, im, wRe, wIm);
    const wrappedIm = conjugateProductIm(re, im, wRe, wIm);
    storePair(unrolled + at, re, im);
    storePair(unrolled + leafBytes + at, wrappedRe, wrappedIm);
  }
}

/** out[m] = Σ unrolled[m + k] × the conjugate of b[k], for two m and two k at a time. */
function correlateUnrolled(b: usize, out: usize, leafBytes: usize): void {
  for (let m: usize = 0; m < leafBytes; m += PAIR_BYTES) {
    let sumRe = f64x2.splat(0);
    let sumIm = f64x2.splat(0);
    for (let k: usize = 0; k < leafBytes; k += PAIR_BYTES) {
      const a = unrolled + m + k;
      const evenRe = v128.load(a);
      const evenIm = v128.load(a, IMAGINARY);
      const oddRe = v128.shuffle<f64>(evenRe, v128.load(a, PAIR_BYTES), 1, 2);
      const oddIm = v128.shuffle<f64>(evenIm, v128.load(a, PAIR_BYTES + IMAGINARY), 1, 2);
      const b0Re = v128.load64_splat(b + k);
      const b0Im = v128.load64_splat(b + k, IMAGINARY);
      const b1Re = v128.load64_splat(b + k, SECOND_LANE);
      const b1Im = v128.load64_splat(b + k, IMAGINARY + SECOND_LANE);
      sumRe = f64x2.add(sumRe, conjugateProductRe(evenRe, evenIm, b0Re, b0Im));
      sumIm = f64x2.add(sumIm, conjugateProductIm(evenRe, evenIm, b0Re, b0Im));
      sumRe = f64x2.add(sumRe, conjugateProductRe(oddRe, oddIm, b1Re, b1Im));
      sumIm = f64x2.add(sumIm, conjugateProductIm(oddRe, oddIm, b1Re, b1Im));
    }
    storePair(out + m, sumRe, sumIm);
  }
}

/** `turns` is the first leaf's angle. `out` may be `a`, but not `b`. */
export function correlateLeaves(
  a: usize,
  b: usize,
  out: usize,
  leaves: usize,
  leafBytes: usize,
  turns: f64,
): void {
  const firstRe = rootRe(turns);
  const firstIm = rootIm(turns);
  for (let leaf: usize = 0; leaf < leaves; leaf++) {
    const factor = factors + leaf * PAIR_BYTES;
    const wRe = productRe(firstRe, firstIm, v128.load(factor), v128.load(factor, IMAGINARY));
    const wIm = productIm(firstRe, firstIm, v128.load(factor), v128.load(factor, IMAGINARY));
    const at = leaf * leafBytes;
    unroll(a + at, leafBytes, wRe, wIm);
    correlateUnrolled(b + at, out + at, leafBytes);
  }
}
