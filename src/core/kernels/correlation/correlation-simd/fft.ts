// The parts of a fast correlation, and a periodogram. A tile is a block that is small enough to
// stay in the cache while it is split all the way to its leaves.

import { merge, split } from './fft/butterflies';
import { IMAGINARY, PAIR_BYTES } from './fft/complex';
import { correlateLeaves } from './fft/leaves';
import { TILE_LEAVES } from './fft/roots';

export { merge, split };

const FLOAT: usize = 8;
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

function transformPairs(address: usize, pairs: usize, turns: f64): void {
  if (pairs <= TILE_LEAVES) return transformTile(address, pairs, PAIR_BYTES, turns);
  const quarterBytes = (pairs / 4) * PAIR_BYTES;
  split(address, 1, quarterBytes, quarterBytes, turns);
  for (let quarter: usize = 0; quarter < 4; quarter++) {
    transformPairs(address + quarter * quarterBytes, pairs / 4, (turns + <f64>quarter) / 4);
  }
}

/**
 * The powers of values, less their level, under a Hann taper, at `bins` frequencies from 0 to just
 * below the highest. `room` is a power of 4 of zeroed pairs, at least twice as many as the bins.
 * With one pair to a leaf, each lane goes through a plain transform; only the first is used.
 */
export function periodogram(
  values: usize,
  count: usize,
  room: usize,
  pairs: usize,
  powers: usize,
  bins: usize,
): void {
  let level: f64 = 0;
  for (let at: usize = 0; at < count; at++) {
    const sine = Math.sin((Math.PI * (<f64>at + 0.5)) / <f64>count);
    store<f64>(room + at * PAIR_BYTES, sine * sine);
    level += (2 * sine * sine * load<f64>(values + at * FLOAT)) / <f64>count;
  }
  for (let at: usize = 0; at < count; at++) {
    const point = room + at * PAIR_BYTES;
    store<f64>(point, load<f64>(point) * (load<f64>(values + at * FLOAT) - level));
  }
  transformPairs(room, pairs, 0);
  for (let bin: usize = 0; bin < bins; bin++) {
    // A frequency's place is its base-4 digits, reversed.
    let place: usize = 0;
    for (let digits = bin * (pairs / bins / 2), left = pairs; left > 1; digits >>= 2, left >>= 2) {
      place = 4 * place + (digits & 3);
    }
    const re = load<f64>(room + place * PAIR_BYTES);
    const im = load<f64>(room + place * PAIR_BYTES, IMAGINARY);
    store<f64>(powers + bin * FLOAT, re * re + im * im);
  }
}
