// Half the symmetry of the run of length l that ends at j is
//   F(l, j) = |x[j] - x[j - l + 1]| + min(F(l - 1, j), F(l - 1, j - 1), F(l - 2, j - 1)).
// A tile holds F for consecutive ends at one length, and is lengthened in place. A vector's two
// lanes follow separate stretches of the series, so they never have to exchange values.

const VECTOR: usize = 16;
const TILE_ENDS: usize = 512;
const TILE_BYTES: usize = TILE_ENDS * VECTOR;

// A tile's rows, as offsets from the first.
const CURRENT: usize = 0;
const SHORTER: usize = TILE_BYTES;
const LEAST: usize = 2 * TILE_BYTES;
const GREATEST: usize = 3 * TILE_BYTES;
const rows = memory.data(<i32>(4 * TILE_BYTES), 64);

// Values come in, and scores go out, as the first lane's floats followed by the second's.
const SECOND_LANE: usize = TILE_BYTES / 2;
const exchange = memory.data(<i32>TILE_BYTES, 64);

/** The values at the tile's ends. The `historyBytes` before them hold the values before. */
let values: usize = 0;
let historyBytes: usize = 0;
let historyRoom: usize = 0;
/** For each length l, min(F(l - 1, j), F(l - 2, j)) at the last end j of the tile before. */
let carries: usize = 0;
let usedBytes: usize = 0;

export function tileEnds(): usize {
  return TILE_ENDS;
}

export function exchangeAddress(): usize {
  return exchange;
}

/** Both areas hold `longest` vectors, and the first a tile's more. */
export function prepare(valueArea: usize, carryArea: usize, longest: usize): void {
  historyRoom = longest * VECTOR;
  values = valueArea + historyRoom;
  carries = carryArea;
  historyBytes = usedBytes = 0;
}

/** Moves on to the next `count` ends, whose values are in the exchange, at length 1. */
export function beginTile(count: usize): void {
  historyBytes = min(historyRoom, historyBytes + usedBytes);
  const history = values - historyBytes;
  memory.copy(history, history + usedBytes, historyBytes);
  usedBytes = count * VECTOR;
  for (let at: usize = 0; at < usedBytes; at += VECTOR) {
    const source = exchange + at / 2;
    const value = f64x2(load<f64>(source), load<f64>(source, SECOND_LANE));
    v128.store(values + at, value);
    v128.store(rows + at, f64x2.splat(0), CURRENT);
    v128.store(rows + at, f64x2.splat(0), SHORTER);
    v128.store(rows + at, value, LEAST);
    v128.store(rows + at, value, GREATEST);
  }
}

function cell(first: v128, last: v128, sameEnd: v128, carry: v128): v128 {
  return f64x2.add(f64x2.abs(f64x2.sub(first, last)), f64x2.pmin(sameEnd, carry));
}

function lengthenByOne(length: usize): void {
  const carryAt = carries + length * VECTOR;
  const firsts = values - length * VECTOR;
  let carry = v128.load(carryAt);
  for (let at: usize = 0; at < usedBytes; at += VECTOR) {
    const current = v128.load(rows + at, CURRENT);
    const longer = cell(v128.load(firsts + at), v128.load(values + at), current, carry);
    carry = f64x2.pmin(current, v128.load(rows + at, SHORTER));
    v128.store(rows + at, longer, CURRENT);
    v128.store(rows + at, current, SHORTER);
  }
  v128.store(carryAt, carry);
}

/** Four steps of `lengthenByOne`, with the lengths in between kept in registers. */
function lengthenByFour(length: usize): void {
  const carryAt = carries + length * VECTOR;
  let carry1 = v128.load(carryAt);
  let carry2 = v128.load(carryAt, VECTOR);
  let carry3 = v128.load(carryAt, 2 * VECTOR);
  let carry4 = v128.load(carryAt, 3 * VECTOR);
  let lasts = values;
  let firsts = values - (length + 3) * VECTOR;
  for (let row = rows, end = rows + usedBytes; row < end; row += VECTOR) {
    const last = v128.load(lasts);
    const f0 = v128.load(row, CURRENT);
    const f1 = cell(v128.load(firsts, 3 * VECTOR), last, f0, carry1);
    carry1 = f64x2.pmin(f0, v128.load(row, SHORTER));
    const f2 = cell(v128.load(firsts, 2 * VECTOR), last, f1, carry2);
    carry2 = f64x2.pmin(f1, f0);
    const f3 = cell(v128.load(firsts, VECTOR), last, f2, carry3);
    carry3 = f64x2.pmin(f2, f1);
    const f4 = cell(v128.load(firsts), last, f3, carry4);
    carry4 = f64x2.pmin(f3, f2);
    v128.store(row, f4, CURRENT);
    v128.store(row, f3, SHORTER);
    lasts += VECTOR;
    firsts += VECTOR;
  }
  v128.store(carryAt, carry1);
  v128.store(carryAt, carry2, VECTOR);
  v128.store(carryAt, carry3, 2 * VECTOR);
  v128.store(carryAt, carry4, 3 * VECTOR);
}

/** Takes the tile's runs from one length to a greater one. */
export function lengthen(from: usize, to: usize): void {
  let length = from;
  for (; length + 4 <= to; length += 4) lengthenByFour(length);
  for (; length < to; length++) lengthenByOne(length);
}

/** Does for each run's least and greatest value what `lengthen` does for its symmetry. */
export function widenRanges(from: usize, to: usize): void {
  const addedBytes = (to - from) * VECTOR;
  const firsts = values - (to - 1) * VECTOR;
  for (let at: usize = 0; at < usedBytes; at += VECTOR) {
    let least = v128.load(rows + at, LEAST);
    let greatest = v128.load(rows + at, GREATEST);
    for (let added = firsts + at, end = added + addedBytes; added < end; added += VECTOR) {
      const value = v128.load(added);
      least = f64x2.pmin(least, value);
      greatest = f64x2.pmax(greatest, value);
    }
    v128.store(rows + at, least, LEAST);
    v128.store(rows + at, greatest, GREATEST);
  }
}

function emit(at: usize, scores: v128): void {
  v128.store_lane<f64>(exchange + at / 2, scores, 0);
  v128.store_lane<f64>(exchange + at / 2, scores, 1, SECOND_LANE);
}

export function emitScores(): void {
  for (let at: usize = 0; at < usedBytes; at += VECTOR) {
    const half = v128.load(rows + at, CURRENT);
    emit(at, f64x2.add(half, half));
  }
}

/** A constant run gives 0 / 0, which is NaN. */
export function emitNormalizedScores(length: f64): void {
  for (let at: usize = 0; at < usedBytes; at += VECTOR) {
    const half = v128.load(rows + at, CURRENT);
    const range = f64x2.sub(v128.load(rows + at, GREATEST), v128.load(rows + at, LEAST));
    emit(at, f64x2.div(f64x2.add(half, half), f64x2.mul(f64x2.splat(length), range)));
  }
}
