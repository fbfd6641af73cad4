// The range of values that a segment of a group's points takes in any of its windows, as unsigned
// 16-bit integers.
import { POINT_BYTES, margins, pointCount, points, stretches } from './groups';

/** Adding 2^23 leaves the nearest integer in a float's low bits. Zero goes to their middle. */
const ROUNDER: f32 = 8_388_608 + 32_768;
/** Clamping values can only bring them nearer to each other. */
const GREATEST_UNITS: f32 = 32_767;

/** The lower ends in all 16 lanes, then the upper ends. */
export const ranges = memory.data(64, 16);

/** How far the windows' own values may be from the points of four lanes. */
function radius(point: v128, offset: usize): v128 {
  const stretched = f32x4.mul(f32x4.abs(point), v128.load(stretches + offset));
  return f32x4.add(stretched, v128.load(margins + offset));
}

function roundEight(first: v128, second: v128): v128 {
  const rounder = f32x4.splat(ROUNDER);
  const bits = f32x4.add(first, rounder);
  return v128.shuffle<i16>(bits, f32x4.add(second, rounder), 0, 2, 4, 6, 8, 10, 12, 14);
}

// The order of the clamps turns NaN into the widest range.

function lowerEnd(least: v128, offset: usize, top: v128, bottom: v128): v128 {
  return f32x4.pmin(top, f32x4.pmax(bottom, f32x4.sub(least, radius(least, offset))));
}

function upperEnd(greatest: v128, offset: usize, top: v128, bottom: v128): v128 {
  return f32x4.pmax(bottom, f32x4.pmin(top, f32x4.add(greatest, radius(greatest, offset))));
}

/** Fills `ranges` for the points [from, to), as far as there are any. */
export function findRanges(from: i32, to: i32): void {
  const first = points + from * POINT_BYTES;
  const end = points + min(pointCount, to) * POINT_BYTES;
  const top = f32x4.splat(GREATEST_UNITS);
  const bottom = f32x4.neg(top);
  for (let offset: usize = 0; offset < 64; offset += 32) {
    let least0 = v128.load(first + offset, 0);
    let least1 = v128.load(first + offset, 16);
    let greatest0 = least0;
    let greatest1 = least1;
    for (let at = first + offset + POINT_BYTES; at < end; at += POINT_BYTES) {
      least0 = f32x4.pmin(least0, v128.load(at, 0));
      least1 = f32x4.pmin(least1, v128.load(at, 16));
      greatest0 = f32x4.pmax(greatest0, v128.load(at, 0));
      greatest1 = f32x4.pmax(greatest1, v128.load(at, 16));
    }
    const low0 = lowerEnd(least0, offset, top, bottom);
    const low1 = lowerEnd(least1, offset + 16, top, bottom);
    const high0 = upperEnd(greatest0, offset, top, bottom);
    const high1 = upperEnd(greatest1, offset + 16, top, bottom);
    v128.store(ranges + offset / 2, roundEight(low0, low1), 0);
    v128.store(ranges + offset / 2, roundEight(high0, high1), 32);
  }
}
