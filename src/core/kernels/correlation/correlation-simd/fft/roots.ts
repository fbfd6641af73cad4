// A block is a polynomial modulo x^n - r, with r on the unit circle, and is known by the angle of
// r in turns. Its quarter k has the angle (turns + k) / 4. So the blocks at one depth below it all
// have the first one's root, times a factor that depends on their index alone.

import { PAIR_BYTES, storePair } from './complex';

export const TILE_LEAVES: usize = 256;

/** Each factor is stored as a pair, the same in both lanes. */
export const factors = memory.data(<i32>(TILE_LEAVES * PAIR_BYTES), 64);

export function rootRe(turns: f64): v128 {
  return f64x2.splat(Math.cos(2 * Math.PI * turns));
}

export function rootIm(turns: f64): v128 {
  return f64x2.splat(Math.sin(2 * Math.PI * turns));
}

/** An index's angle is its base-4 digits, reversed, after the point. */
for (let index: usize = 0; index < TILE_LEAVES; index++) {
  let turns: f64 = 0;
  let weight: f64 = 0.25;
  for (let digits = index; digits > 0; digits >>= 2) {
    turns += <f64>(digits & 3) * weight;
    weight /= 4;
  }
  storePair(factors + index * PAIR_BYTES, rootRe(turns), rootIm(turns));
}
