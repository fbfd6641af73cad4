// LB_Keogh: a path must pair each point of a window with a point of the pattern within the band,
// which costs at least its distance from their range.
import { bounds, floatAt, length, means, safeBound, scales, values } from './windows';

function excess(points: v128, mean: v128, scale: v128, least: v128, greatest: v128): v128 {
  const normalised = f64x2.mul(f64x2.sub(points, mean), scale);
  return f64x2.abs(f64x2.sub(normalised, f64x2.pmin(f64x2.pmax(normalised, least), greatest)));
}

function boundFour(start: i32, envelope: usize): void {
  const means0 = v128.load(floatAt(means, start), 0);
  const means1 = v128.load(floatAt(means, start), 16);
  const scales0 = v128.load(floatAt(scales, start), 0);
  const scales1 = v128.load(floatAt(scales, start), 16);
  let sum0 = f64x2.splat(0);
  let sum1 = sum0;
  let range = envelope;
  const end = floatAt(values, start + length);
  let at = floatAt(values, start);
  do {
    const least = v128.load64_splat(range, 0);
    const greatest = v128.load64_splat(range, 8);
    sum0 = f64x2.add(sum0, excess(v128.load(at, 0), means0, scales0, least, greatest));
    sum1 = f64x2.add(sum1, excess(v128.load(at, 16), means1, scales1, least, greatest));
    range += 16;
    at += 8;
  } while (at < end);
  v128.store(floatAt(bounds, start), safeBound(sum0), 0);
  v128.store(floatAt(bounds, start), safeBound(sum1), 16);
}

/** For each point of the pattern, the envelope holds the least and the greatest value near it. */
export function boundByEnvelope(count: i32, envelope: usize): void {
  for (let start = 0; start < count; start += 4) boundFour(start, envelope);
}
