function centred(values: Float64Array): Float64Array {
  const present = values.filter((value) => !Number.isNaN(value));
  const offsets = present.map((value) => value - present[0]);
  const mean = offsets.reduce((sum, offset) => sum + offset, 0) / present.length;
  return values.map((value) => value - present[0] - mean);
}

function sumAtLag(a: Float64Array, b: Float64Array, lag: number): number {
  let sum = 0;
  for (let m = Math.max(0, -lag); m < Math.min(b.length, b.length - lag); m++) {
    sum += a[m + lag] * b[m];
  }
  return sum;
}

/** The cross-correlation as a function of the lag, and a bound on its magnitude. */
export function textbookCorrelation(a: Float64Array, b: Float64Array, normalize: boolean) {
  const [x, y] = [a, b].map((values) =>
    (normalize ? centred(values) : values).map((value) => value || 0),
  );
  const norm = Math.sqrt(sumAtLag(x, x, 0) * sumAtLag(y, y, 0));
  const divisor = normalize ? norm : a.length;
  return { at: (lag: number) => sumAtLag(x, y, lag) / divisor, bound: norm / divisor };
}
