/**
 * Subtracts the mean and divides by the population deviation. A constant series becomes zeros.
 *
 * The values are first measured from the first one, in units of the farthest. That removes a large
 * offset before it can cost precision, keeps squares from overflowing or vanishing, and gives exact
 * copies at another level and scale the very same result. warping-simd/shape.ts does the same arithmetic.
 */
export function zNormalize(values: Float64Array): Float64Array {
  const { length } = values;
  const result = new Float64Array(length);
  let reach = 0;
  for (let i = 0; i < length; i++) {
    // The difference of two halves cannot overflow.
    result[i] = 0.5 * values[i] - 0.5 * values[0];
    reach = Math.max(reach, Math.abs(result[i]));
  }
  if (reach === 0) return result;

  let sum = 0;
  for (let i = 0; i < length; i++) {
    result[i] /= reach;
    sum += result[i];
  }
  const mean = sum / length;
  let squares = 0;
  for (let i = 0; i < length; i++) {
    result[i] -= mean;
    squares += result[i] * result[i];
  }
  const scale = 1 / Math.sqrt(squares / length);
  for (let i = 0; i < length; i++) result[i] *= scale;
  return result;
}
