/** The parts of two arrays that lie side by side when `a` follows `b` by a whole lag. */
export function aligned(
  a: Float64Array,
  b: Float64Array,
  lag: number,
): [Float64Array, Float64Array] {
  const [fromA, fromB] = [Math.max(0, lag), Math.max(0, -lag)];
  const length = Math.max(0, Math.min(a.length - fromA, b.length - fromB));
  return [a.subarray(fromA, fromA + length), b.subarray(fromB, fromB + length)];
}

/** Fisher's transformation of a correlation, in deviations of chance. */
export function deviationsOf(r: number, observations: number): number {
  const bounded = Math.max(-1 + 1e-9, Math.min(1 - 1e-9, r));
  const squared = -Math.max(0, observations - 3) * Math.log(1 - bounded * bounded);
  return Math.sign(r) * Math.sqrt(squared) || 0;
}

/** Pearson's r of aligned news, in which 0 is a gap. */
export function correlationOf(x: Float64Array, y: Float64Array): number {
  let [n, sumX, sumY, xx, yy, xy] = [0, 0, 0, 0, 0, 0];
  for (let i = 0; i < x.length; i++) {
    if (x[i] === 0 || y[i] === 0) continue;
    n++;
    sumX += x[i];
    sumY += y[i];
    xx += x[i] * x[i];
    yy += y[i] * y[i];
    xy += x[i] * y[i];
  }
  return (n * xy - sumX * sumY) / Math.sqrt((n * xx - sumX ** 2) * (n * yy - sumY ** 2));
}
