/** The chance that a normal value lies this many deviations or more from 0; within 1% at any size. */
export function logTail(deviations: number): number {
  // Börjesson and Sundberg's approximation.
  const z = Math.max(0, deviations);
  const divisor = 0.661 * z + 0.339 * Math.sqrt(z * z + 5.51);
  return Math.log(Math.sqrt(2 / Math.PI) / divisor) - (z * z) / 2;
}

/** The inverse of `logTail`. */
export function deviationsAt(logChance: number): number {
  let z = Math.sqrt(Math.max(0, -2 * logChance));
  for (let round = 0; round < 4; round++) z = Math.max(0, z + (logTail(z) - logChance) / (z + 0.5));
  return z;
}

/**
 * How many tries a peak is charged for, at a distance from lag 0 among so many lags. The shares
 * 1 / tries add up to 1 and favour short delays, which are the common ones.
 */
export function triesAt(distance: number, lags: number): number {
  return (1 + distance) * (1 + 2 * Math.log(1 + lags / 2));
}
