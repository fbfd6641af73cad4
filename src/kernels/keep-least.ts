import { portion, type Work } from '../base/work';
import { inSlices } from './in-slices';

const DIGITS_PER_SCORE = 4;
const DIGIT_VALUES = 2 ** 16;
/** The first digit leaves out the sign, so that -0 counts as 0. */
const FIRST_DIGIT_MASK = 0x7fff;

/** Indices in rising order, and the place among them, from 1, of the one that is sought. */
interface Field {
  readonly indices: Int32Array;
  readonly rank: number;
}

/** Narrows the field to the indices whose score has the same digit at `place` as the sought one. */
function* narrow(digits: Uint16Array, place: number, field: Field): Work<Field> {
  const { indices } = field;
  const mask = place === DIGITS_PER_SCORE - 1 ? FIRST_DIGIT_MASK : DIGIT_VALUES - 1;
  const digitAt = (at: number): number => digits[indices[at] * DIGITS_PER_SCORE + place] & mask;

  const counts = new Int32Array(DIGIT_VALUES);
  const tally = inSlices(indices.length, (from, to) => {
    for (let at = from; at < to; at++) counts[digitAt(at)]++;
  });
  yield* portion(tally, 0, 0.5);

  let { rank } = field;
  let digit = 0;
  while (rank > counts[digit]) rank -= counts[digit++];
  if (counts[digit] === indices.length) return field;

  const alike = new Int32Array(counts[digit]);
  let found = 0;
  const gather = inSlices(indices.length, (from, to) => {
    for (let at = from; at < to; at++) if (digitAt(at) === digit) alike[found++] = indices[at];
  });
  yield* portion(gather, 0.5, 1);
  return { indices: alike, rank };
}

/** Radix selection: floats that are not negative are in the order of their bits. */
function* indexOfRank(scores: Float64Array, indices: Int32Array, rank: number): Work<number> {
  // Little-endian, like WebAssembly: a score's most significant digit is its last.
  const digits = new Uint16Array(scores.buffer, scores.byteOffset, scores.byteLength / 2);
  let field: Field = { indices, rank };
  for (let round = 0; round < DIGITS_PER_SCORE; round++) {
    const narrowing = narrow(digits, DIGITS_PER_SCORE - 1 - round, field);
    field = yield* portion(narrowing, round / DIGITS_PER_SCORE, (round + 1) / DIGITS_PER_SCORE);
  }
  return field.indices[field.rank - 1];
}

/**
 * Those k of the rising indices whose scores are least, still rising; a tie goes to the earlier.
 * There are at least k, and their scores are neither negative nor NaN.
 */
export function* keepLeast(scores: Float64Array, indices: Int32Array, k: number): Work<Int32Array> {
  const worst = yield* portion(indexOfRank(scores, indices, k), 0, 0.7);
  const worstScore = scores[worst];
  const kept = new Int32Array(k);
  let count = 0;
  const gather = inSlices(indices.length, (from, to) => {
    for (let at = from; at < to; at++) {
      const index = indices[at];
      const score = scores[index];
      if (score < worstScore || (score === worstScore && index <= worst)) kept[count++] = index;
    }
  });
  yield* portion(gather, 0.7, 1);
  return kept;
}
