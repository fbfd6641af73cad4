import { portion, type Work } from '../../base/work';
import { matrixProfile, type Profile } from './matrix-profile';
import { measureDistances } from './profile-kernel';
import { bestAvailable, takeOut } from './ranking';
import type { Windows } from './window-runs';

/** The closest pair, earlier first, and then the further windows, nearest to that one first. */
export type Motif = readonly { readonly start: number; readonly distance: number }[];

/** A further occurrence is within this many times the pair's distance, */
const RADIUS = 4;
/** and within this share of the way from there to the median window's, which noise never is. */
const SHARE_OF_TYPICAL = 0.15;

function* gather(windows: Windows, free: Uint8Array, pair: readonly number[]): Work<Motif> {
  const distances = yield* measureDistances(windows, () => pair[0]);
  const distance = distances[pair[1]];
  const sorted = distances.filter((each) => each >= 0).sort();
  const typical = sorted[sorted.length >> 1];
  const radius = Math.min(RADIUS * distance, distance + SHARE_OF_TYPICAL * (typical - distance));
  // Copies that are exact on paper differ by their rounding.
  const reach = Math.max(radius, distance + 1e-9 * typical);

  const near: number[] = [];
  distances.forEach((each, start) => each <= reach && near.push(start));
  near.sort((a, b) => distances[a] - distances[b] || a - b);
  for (const start of pair) takeOut(free, start, windows.window);
  const motif = pair.map((start) => ({ start, distance }));
  for (const start of near) {
    if (!free[start]) continue;
    motif.push({ start, distance: distances[start] });
    takeOut(free, start, windows.window);
  }
  return motif;
}

/** Each motif is the closest pair among the windows that the motifs before it leave free. */
export function* findMotifs(windows: Windows, first: Profile, k: number): Work<Motif[]> {
  const free = windows.usable.slice();
  const motifs: Motif[] = [];
  let profile = first;
  while (motifs.length < k) {
    const start = bestAvailable(profile.distances, free, 1);
    if (start < 0) break;
    const partner = profile.nearest[start];
    const done = motifs.length / k;
    if (free[partner]) {
      const pair = [start, partner].sort((a, b) => a - b);
      motifs.push(yield* portion(gather(windows, free, pair), done + 1 / k, done + 1 / k));
    } else {
      // Its neighbour is taken, so the profile no longer says which free pair is the closest.
      const rest = matrixProfile({ ...windows, usable: free });
      profile = yield* portion(rest, done, done + 1 / k);
    }
  }
  return motifs;
}
