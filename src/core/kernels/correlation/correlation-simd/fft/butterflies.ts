// Radix-4 steps on `blocks` neighbouring blocks, the first of which has the angle `turns`. A block
// with quarters a, b, c, d and root w^4 becomes a + bz + cz² + dz³ for z = w, iw, -w and -iw.
// Only `spanBytes` of each quarter are done, so that a huge block can be done in slices.

import { IMAGINARY, PAIR_BYTES, productIm, productRe, storePair, storeProduct } from './complex';
import { factors, rootIm, rootRe } from './roots';

export function split(
  address: usize,
  blocks: usize,
  quarterBytes: usize,
  spanBytes: usize,
  turns: f64,
): void {
  const firstRe = rootRe(turns / 4);
  const firstIm = rootIm(turns / 4);
  for (let block: usize = 0; block < blocks; block++) {
    const factor = factors + 4 * block * PAIR_BYTES;
    const w1Re = productRe(firstRe, firstIm, v128.load(factor), v128.load(factor, IMAGINARY));
    const w1Im = productIm(firstRe, firstIm, v128.load(factor), v128.load(factor, IMAGINARY));
    const w2Re = productRe(w1Re, w1Im, w1Re, w1Im);
    const w2Im = productIm(w1Re, w1Im, w1Re, w1Im);
    const w3Re = productRe(w2Re, w2Im, w1Re, w1Im);
    const w3Im = productIm(w2Re, w2Im, w1Re, w1Im);

    const start = address + 4 * block * quarterBytes;
    for (let a = start; a < start + spanBytes; a += PAIR_BYTES) {
      const b = a + quarterBytes;
      const c = b + quarterBytes;
      const d = c + quarterBytes;

      let re = v128.load(b);
      let im = v128.load(b, IMAGINARY);
      const bRe = productRe(re, im, w1Re, w1Im);
      const bIm = productIm(re, im, w1Re, w1Im);
      re = v128.load(d);
      im = v128.load(d, IMAGINARY);
      const dRe = productRe(re, im, w3Re, w3Im);
      const dIm = productIm(re, im, w3Re, w3Im);
      const oddSumRe = f64x2.add(bRe, dRe);
      const oddSumIm = f64x2.add(bIm, dIm);
      const oddGapRe = f64x2.sub(bRe, dRe);
      const oddGapIm = f64x2.sub(bIm, dIm);

      re = v128.load(c);
      im = v128.load(c, IMAGINARY);
      const cRe = productRe(re, im, w2Re, w2Im);
      const cIm = productIm(re, im, w2Re, w2Im);
      re = v128.load(a);
      im = v128.load(a, IMAGINARY);
      const evenSumRe = f64x2.add(re, cRe);
      const evenSumIm = f64x2.add(im, cIm);
      const evenGapRe = f64x2.sub(re, cRe);
      const evenGapIm = f64x2.sub(im, cIm);

      storePair(a, f64x2.add(evenSumRe, oddSumRe), f64x2.add(evenSumIm, oddSumIm));
      storePair(c, f64x2.sub(evenSumRe, oddSumRe), f64x2.sub(evenSumIm, oddSumIm));
      storePair(b, f64x2.sub(evenGapRe, oddGapIm), f64x2.add(evenGapIm, oddGapRe));
      storePair(d, f64x2.add(evenGapRe, oddGapIm), f64x2.sub(evenGapIm, oddGapRe));
    }
  }
}

/** Undoes `split`, but for a factor of 4. */
export function merge(
  address: usize,
  blocks: usize,
  quarterBytes: usize,
  spanBytes: usize,
  turns: f64,
): void {
  const firstRe = rootRe(turns / 4);
  const firstIm = rootIm(turns / 4);
  for (let block: usize = 0; block < blocks; block++) {
    const factor = factors + 4 * block * PAIR_BYTES;
    const w1Re = productRe(firstRe, firstIm, v128.load(factor), v128.load(factor, IMAGINARY));
    const w1Im = f64x2.neg(
      productIm(firstRe, firstIm, v128.load(factor), v128.load(factor, IMAGINARY)),
    );
    const w2Re = productRe(w1Re, w1Im, w1Re, w1Im);
    const w2Im = productIm(w1Re, w1Im, w1Re, w1Im);
    const w3Re = productRe(w2Re, w2Im, w1Re, w1Im);
    const w3Im = productIm(w2Re, w2Im, w1Re, w1Im);

    const start = address + 4 * block * quarterBytes;
    for (let a = start; a < start + spanBytes; a += PAIR_BYTES) {
      const b = a + quarterBytes;
      const c = b + quarterBytes;
      const d = c + quarterBytes;

      const aRe = v128.load(a);
      const cRe = v128.load(c);
      const evenSumRe = f64x2.add(aRe, cRe);
      const oddSumRe = f64x2.sub(aRe, cRe);
      const aIm = v128.load(a, IMAGINARY);
      const cIm = v128.load(c, IMAGINARY);
      const evenSumIm = f64x2.add(aIm, cIm);
      const oddSumIm = f64x2.sub(aIm, cIm);
      const bRe = v128.load(b);
      const dRe = v128.load(d);
      const evenGapRe = f64x2.add(bRe, dRe);
      const oddGapIm = f64x2.sub(dRe, bRe);
      const bIm = v128.load(b, IMAGINARY);
      const dIm = v128.load(d, IMAGINARY);
      const evenGapIm = f64x2.add(bIm, dIm);
      const oddGapRe = f64x2.sub(bIm, dIm);

      storePair(a, f64x2.add(evenSumRe, evenGapRe), f64x2.add(evenSumIm, evenGapIm));
      storeProduct(c, f64x2.sub(evenSumRe, evenGapRe), f64x2.sub(evenSumIm, evenGapIm), w2Re, w2Im);
      storeProduct(b, f64x2.add(oddSumRe, oddGapRe), f64x2.add(oddSumIm, oddGapIm), w1Re, w1Im);
      storeProduct(d, f64x2.sub(oddSumRe, oddGapRe), f64x2.sub(oddSumIm, oddGapIm), w3Re, w3Im);
    }
  }
}
