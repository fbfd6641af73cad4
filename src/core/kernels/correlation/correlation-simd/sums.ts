// Sums over one slice of two series. Nothing is kept from one call to the next.

const VECTOR: usize = 16;
const FLOAT: usize = 8;

function total(lanes: v128): f64 {
  return f64x2.extract_lane(lanes, 0) + f64x2.extract_lane(lanes, 1);
}

/** All ones, which is also a NaN, in the lanes where either value is missing. */
function eitherMissing(x: v128, y: v128): v128 {
  return v128.or(f64x2.ne(x, x), f64x2.ne(y, y));
}

function storeExtent(out: usize, least: v128, greatest: v128, sum: v128): void {
  store<f64>(out, min(f64x2.extract_lane(least, 0), f64x2.extract_lane(least, 1)));
  store<f64>(out, max(f64x2.extract_lane(greatest, 0), f64x2.extract_lane(greatest, 1)), FLOAT);
  store<f64>(out, total(sum), 2 * FLOAT);
}

/** Over the complete rows, writes the least, greatest and sum of a, then of b, and counts them. */
export function extents(a: usize, b: usize, evenRows: usize, out: usize): i32 {
  let leastA = f64x2.splat(Infinity);
  let leastB = leastA;
  let greatestA = f64x2.splat(-Infinity);
  let greatestB = greatestA;
  let sumA = f64x2.splat(0);
  let sumB = sumA;
  let lost = i64x2.splat(0);
  for (let at: usize = 0; at < evenRows * FLOAT; at += VECTOR) {
    const missing = eitherMissing(v128.load(a + at), v128.load(b + at));
    // pmin and pmax pass over a NaN in their second argument.
    const x = v128.or(v128.load(a + at), missing);
    const y = v128.or(v128.load(b + at), missing);
    leastA = f64x2.pmin(leastA, x);
    leastB = f64x2.pmin(leastB, y);
    greatestA = f64x2.pmax(greatestA, x);
    greatestB = f64x2.pmax(greatestB, y);
    sumA = f64x2.add(sumA, v128.andnot(x, missing));
    sumB = f64x2.add(sumB, v128.andnot(y, missing));
    lost = i64x2.sub(lost, missing);
  }
  storeExtent(out, leastA, greatestA, sumA);
  storeExtent(out + 3 * FLOAT, leastB, greatestB, sumB);
  return <i32>evenRows - <i32>(i64x2.extract_lane(lost, 0) + i64x2.extract_lane(lost, 1));
}

/** Over the complete rows, writes Σx, Σy, Σx², Σy² and Σxy, where x = a × scaleA - centreA. */
export function deviations(
  a: usize,
  b: usize,
  evenRows: usize,
  out: usize,
  scaleA: f64,
  centreA: f64,
  scaleB: f64,
  centreB: f64,
): void {
  let sumX = f64x2.splat(0);
  let sumY = sumX;
  let sumXX = sumX;
  let sumYY = sumX;
  let sumXY = sumX;
  for (let at: usize = 0; at < evenRows * FLOAT; at += VECTOR) {
    let x = f64x2.sub(f64x2.mul(v128.load(a + at), f64x2.splat(scaleA)), f64x2.splat(centreA));
    let y = f64x2.sub(f64x2.mul(v128.load(b + at), f64x2.splat(scaleB)), f64x2.splat(centreB));
    const missing = eitherMissing(x, y);
    x = v128.andnot(x, missing);
    y = v128.andnot(y, missing);
    sumX = f64x2.add(sumX, x);
    sumY = f64x2.add(sumY, y);
    sumXX = f64x2.add(sumXX, f64x2.mul(x, x));
    sumYY = f64x2.add(sumYY, f64x2.mul(y, y));
    sumXY = f64x2.add(sumXY, f64x2.mul(x, y));
  }
  store<f64>(out, total(sumX));
  store<f64>(out, total(sumY), FLOAT);
  store<f64>(out, total(sumXX), 2 * FLOAT);
  store<f64>(out, total(sumYY), 3 * FLOAT);
  store<f64>(out, total(sumXY), 4 * FLOAT);
}

export function dot(a: usize, b: usize, rows: usize): f64 {
  const bytes = rows * FLOAT;
  let first = f64x2.splat(0);
  let second = first;
  let at: usize = 0;
  for (; at + 2 * VECTOR <= bytes; at += 2 * VECTOR) {
    first = f64x2.add(first, f64x2.mul(v128.load(a + at), v128.load(b + at)));
    second = f64x2.add(second, f64x2.mul(v128.load(a + at, VECTOR), v128.load(b + at, VECTOR)));
  }
  let sum = total(f64x2.add(first, second));
  for (; at < bytes; at += FLOAT) sum += load<f64>(a + at) * load<f64>(b + at);
  return sum;
}
