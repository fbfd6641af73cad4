import type { Work } from '../../base/work';

/** Makes every window that shares a point with the one at `start` unavailable. */
export function takeOut(available: Uint8Array, start: number, window: number): void {
  available.fill(0, Math.max(0, start - window + 1), start + window);
}

/** The available window with the least `sign` × distance, the earlier on a tie; −1 for none. */
export function bestAvailable(
  distances: Float64Array,
  available: Uint8Array,
  sign: 1 | -1,
): number {
  let best = -1;
  let least = Infinity;
  for (let start = 0; start < distances.length; start++) {
    if (!(sign * distances[start] < least && available[start])) continue;
    least = sign * distances[start];
    best = start;
  }
  return best;
}

/** The starts of the k candidates farthest from their neighbours that share no point. */
export function* farthestWindows(
  distances: Float64Array,
  candidates: Uint8Array,
  window: number,
  k: number,
): Work<number[]> {
  const available = candidates.slice();
  const starts: number[] = [];
  while (starts.length < k) {
    const start = bestAvailable(distances, available, -1);
    if (start < 0) break;
    starts.push(start);
    takeOut(available, start, window);
    yield starts.length / k;
  }
  return starts;
}
