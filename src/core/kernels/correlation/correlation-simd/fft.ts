// The parts of a fast correlation. A tile is a block that is small enough to stay in the cache
// while it is split all the way to its leaves.

import { merge, split } from './fft/butterflies';
import { PAIR_BYTES } from './fft/complex';
import { correlateLeaves } from './fft/leaves';
import { TILE_LEAVES } from './fft/roots';

export { merge, split };

const VECTOR: usize = 16;

export function tileLeaves(): usize {
  return TILE_LEAVES;
}

export function transformTile(address: usize, leaves: usize, leafBytes: usize, turns: f64): void {
  for (let blocks: usize = 1; blocks < leaves; blocks *= 4) {
    const quarterBytes = (leaves / blocks / 4) * leafBytes;
    split(address, blocks, quarterBytes, quarterBytes, turns / <f64>blocks);
  }
}

/** Correlates two transformed tiles, and transforms the result back. */
export function correlateTile(
  a: usize,
  b: usize,
  out: usize,
  leaves: usize,
  leafBytes: usize,
  turns: f64,
): void {
  correlateLeaves(a, b, out, leaves, leafBytes, turns / <f64>leaves);
  for (let blocks = leaves / 4; blocks > 0; blocks /= 4) {
    const quarterBytes = (leaves / blocks / 4) * leafBytes;
    merge(out, blocks, quarterBytes, quarterBytes, turns / <f64>blocks);
  }
}

/** Spreads consecutive floats over the real parts, or the imaginary parts, of consecutive pairs. */
export function scatter(floats: usize, parts: usize, pairs: usize): void {
  for (let pair: usize = 0; pair < pairs; pair++) {
    v128.store(parts + pair * PAIR_BYTES, v128.load(floats + pair * VECTOR));
  }
}

/** The reverse of `scatter`, times a factor. */
export function gather(floats: usize, parts: usize, pairs: usize, factor: f64): void {
  for (let pair: usize = 0; pair < pairs; pair++) {
    const part = v128.load(parts + pair * PAIR_BYTES);
    v128.store(floats + pair * VECTOR, f64x2.mul(part, f64x2.splat(factor)));
  }
}
