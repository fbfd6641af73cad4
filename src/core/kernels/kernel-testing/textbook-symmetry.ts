/** Plain DTW of each run against its reverse, in two rows. */
export function textbookSymmetry(values: Float64Array, window: number): Float64Array {
  const scores = new Float64Array(Math.max(0, values.length - window + 1));
  let above = new Float64Array(window + 1);
  let row = new Float64Array(window + 1);
  for (let start = 0; start < scores.length; start++) {
    above.fill(Infinity);
    above[0] = 0;
    for (let i = 0; i < window; i++) {
      const value = values[start + i];
      let left = Infinity;
      row[0] = left;
      for (let j = 1; j <= window; j++) {
        const cost = Math.abs(value - values[start + window - j]);
        left = cost + Math.min(above[j - 1], above[j], left);
        row[j] = left;
      }
      [above, row] = [row, above];
    }
    scores[start] = above[window];
  }
  return scores;
}

export function textbookNormalized(
  values: Float64Array,
  window: number,
  scores: Float64Array,
): Float64Array {
  return scores.map((score, start) => {
    let least = Infinity;
    let greatest = -Infinity;
    for (let at = start; at < start + window; at++) {
      least = Math.min(least, values[at]);
      greatest = Math.max(greatest, values[at]);
    }
    return greatest === least ? NaN : score / (window * (greatest - least));
  });
}
