/** The filter that predicts no change. */
export const DIFFERENCE: readonly number[] = [1];

const MOST_ORDER = 12;
/** The filter is fitted on about this many values, in stretches spread over the series. */
const FITTED_VALUES = 4096;
const STRETCHES = 8;
/** Keeps the filter from magnifying rounding error in a series that has no noise. */
const RIDGE = 1e-9;

/** One stage of a lattice filter, on errors that are valid from `from` on. */
function reflect(
  forward: Float64Array,
  backward: Float64Array,
  spacing: number,
  from: number,
  reflection: number,
): void {
  for (let i = forward.length - 1; i >= from; i--) {
    const ahead = forward[i];
    const behind = backward[i - spacing];
    forward[i] = ahead - reflection * behind;
    backward[i] = behind - reflection * ahead;
  }
}

function addErrors(
  sums: { products: number; squares: number },
  forward: Float64Array,
  backward: Float64Array,
  spacing: number,
  from: number,
): void {
  let { products, squares } = sums;
  for (let i = from; i < forward.length; i++) {
    const ahead = forward[i];
    const behind = backward[i - spacing];
    products += 2 * ahead * behind;
    squares += ahead * ahead + behind * behind;
  }
  sums.products = products;
  sums.squares = squares;
}

function stretchesOf(values: Float64Array): Float64Array[] {
  if (values.length <= FITTED_VALUES) return [values];
  const length = FITTED_VALUES / STRETCHES;
  return Array.from({ length: STRETCHES }, (_, index) => {
    const from = Math.floor((index * (values.length - length)) / (STRETCHES - 1));
    return values.subarray(from, from + length);
  });
}

/**
 * Burg's reflection coefficients of an autoregression on values `spacing` apart. The order is the
 * one that Akaike's criterion prefers, with a stiffer penalty.
 */
export function fitFilter(values: Float64Array, spacing: number): number[] {
  const errors = stretchesOf(values).map((stretch) => [stretch.slice(), stretch.slice()]);
  const count = Math.min(values.length, FITTED_VALUES) / spacing;
  const reflections: number[] = [];
  let [gain, bestGain, bestOrder, ridge] = [0, 0, 0, 0];
  for (let order = 1; order <= Math.min(MOST_ORDER, count / 6, bestOrder + 3); order++) {
    const sums = { products: 0, squares: 0 };
    for (const [forward, backward] of errors)
      addErrors(sums, forward, backward, spacing, order * spacing);
    ridge ||= RIDGE * sums.squares;
    const reflection = sums.products / (sums.squares + ridge) || 0;
    reflections.push(reflection);
    for (const [forward, backward] of errors)
      reflect(forward, backward, spacing, order * spacing, reflection);
    gain += -count * Math.log(1 - reflection ** 2) - 4;
    if (gain > bestGain) [bestGain, bestOrder] = [gain, order];
  }
  return reflections.slice(0, bestOrder);
}

/** Two taps a pass halve the trips through memory. */
function subtractTaps(
  surprises: Float64Array,
  near: number,
  nearValues: Float64Array,
  far: number,
  farValues: Float64Array,
): void {
  for (let i = 0; i < surprises.length; i++)
    surprises[i] -= near * nearValues[i] + far * farValues[i];
}

/** What the filter fails to predict of each value. The first, which have no past, are NaN. */
export function surprisesOf(
  values: Float64Array,
  spacing: number,
  reflections: readonly number[],
): Float64Array {
  let weights: number[] = [];
  for (const reflection of reflections) {
    const reversed = weights.toReversed();
    weights = [...weights.map((weight, at) => weight - reflection * reversed[at]), reflection];
  }
  const first = weights.length * spacing;
  const surprises = values.slice().fill(NaN, 0, first);
  const past = (tap: number): Float64Array => values.subarray(Math.max(0, first - tap * spacing));
  const rest = surprises.subarray(first);
  for (let tap = 0; tap < weights.length; tap += 2)
    subtractTaps(rest, weights[tap], past(tap + 1), weights[tap + 1] ?? 0, past(tap + 2));
  return surprises;
}
