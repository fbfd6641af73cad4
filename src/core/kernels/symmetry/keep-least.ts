import { portion, type Work } from '../../base/work';
import { inSlices } from '../../base/in-slices';

const DIGITS_PER_SCORE = 4;
const DIGIT_VALUES = 2 ** 16;
/** The first digit leaves out the sign, so that -0 counts as 0. */
const FIRST_DIGIT_MASK = 0x7fff;

/** Indices in rising order, and the place among them, from 1, of the one that is sought. */
interface Field {
  readonly indices: Int32Array;
  readonly rank: number;
}

/** One 16-bit digit of every score. */
interface Place {
  /** The digit of score i is at `i * DIGITS_PER_SCORE`. */
  readonly digits: Uint16Array;
  readonly mask: number;
}

/** Places count from the most significant digit, which on a little-endian machine comes last. */
function placeOf(scores: Float64Array, place: number): Place {
  const all = new Uint16Array(scores.buffer, scores.byteOffset, scores.length * DIGITS_PER_SCORE);
  return {
    digits: all.subarray(DIGITS_PER_SCORE - 1 - place),
    mask: place === 0 ? FIRST_DIGIT_MASK : DIGIT_VALUES - 1,
  };
}

function countDigits(indices: Int32Array, { digits, mask }: Place, counts: Int32Array): void {
  for (let at = 0; at < indices.length; at++) {
    counts[digits[indices[at] * DIGITS_PER_SCORE] & mask]++;
  }
}

function copyWithDigit(indices: Int32Array, place: Place, digit: number, into: Int32Array): number {
  const { digits, mask } = place;
  let count = 0;
  for (let at = 0; at < indices.length; at++) {
    const index = indices[at];
    if ((digits[index * DIGITS_PER_SCORE] & mask) === digit) into[count++] = index;
  }
  return count;
}

function copyUpTo(
  indices: Int32Array,
  scores: Float64Array,
  worst: number,
  into: Int32Array,
): number {
  const worstScore = scores[worst];
  let count = 0;
  for (let at = 0; at < indices.length; at++) {
    const index = indices[at];
    const score = scores[index];
    if (score < worstScore || (score === worstScore && index <= worst)) into[count++] = index;
  }
  return count;
}

/** Collects the `total` indices that `copy` picks; it returns how many it took from a slice. */
function* collect(
  indices: Int32Array,
  total: number,
  copy: (slice: Int32Array, into: Int32Array) => number,
): Work<Int32Array> {
  const picked = new Int32Array(total);
  let count = 0;
  yield* inSlices(indices.length, (from, to) => {
    count += copy(indices.subarray(from, to), picked.subarray(count));
  });
  return picked;
}

/** Narrows the field to the indices whose score has the same digit as the sought one. */
function* narrow(field: Field, place: Place): Work<Field> {
  const { indices } = field;
  const counts = new Int32Array(DIGIT_VALUES);
  const tally = inSlices(indices.length, (from, to) =>
    countDigits(indices.subarray(from, to), place, counts),
  );
  yield* portion(tally, 0, 0.5);

  let { rank } = field;
  let digit = 0;
  while (rank > counts[digit]) rank -= counts[digit++];
  if (counts[digit] === indices.length) return field;

  const alike = collect(indices, counts[digit], (slice, into) =>
    copyWithDigit(slice, place, digit, into),
  );
  return { indices: yield* portion(alike, 0.5, 1), rank };
}

/** Radix selection: floats that are not negative are in the order of their bits. */
function* indexOfRank(scores: Float64Array, indices: Int32Array, rank: number): Work<number> {
  let field: Field = { indices, rank };
  for (let place = 0; place < DIGITS_PER_SCORE; place++) {
    const narrowing = narrow(field, placeOf(scores, place));
    field = yield* portion(narrowing, place / DIGITS_PER_SCORE, (place + 1) / DIGITS_PER_SCORE);
  }
  return field.indices[field.rank - 1];
}

/**
 * Those k of the rising indices whose scores are least, still rising; a tie goes to the earlier.
 * There are at least k, and their scores are neither negative nor NaN.
 */
export function* keepLeast(scores: Float64Array, indices: Int32Array, k: number): Work<Int32Array> {
  const worst = yield* portion(indexOfRank(scores, indices, k), 0, 0.7);
  const kept = collect(indices, k, (slice, into) => copyUpTo(slice, scores, worst, into));
  return yield* portion(kept, 0.7, 1);
}
