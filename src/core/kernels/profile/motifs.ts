import { quickselect } from 'd3-array';
import { portion, type Work } from '../../base/work';
import { matrixProfile, type Profile } from './matrix-profile';
import { measureDistances } from './profile-kernel';
import { bestAvailable, takeOut } from './ranking';
import type { Windows } from './window-runs';

/** The closest pair, earlier first, and then the further windows, nearest to that one first. */
export type Motif = readonly { readonly start: number; readonly distance: number }[];

/** A further occurrence is within this many times the pair's distance, */
const RADIUS = 5;
/** and within this share of the way from there to the median window's, which noise never is, */
const NEAR_SHARE = 0.15;
/** or within this share, if the next window is then this many times as far. */
const [FAR_SHARE, BREAK] = [0.35, 1.25];

/** The upper of the two middle distances. No other thread can help here, so it must not sort. */
function medianOf(distances: Float64Array): number {
  const known = new Float64Array(distances.length);
  let count = 0;
  for (let start = 0; start < distances.length; start++) {
    if (distances[start] >= 0) known[count++] = distances[start];
  }
  return quickselect(known, count >> 1, 0, count - 1)[count >> 1];
}

function* gather(windows: Windows, free: Uint8Array, pair: readonly number[]): Work<Motif> {
  const { window } = windows;
  const distances = yield* measureDistances(windows, () => pair[0]);
  const distance = distances[pair[1]];
  const beyond = Math.max(0, medianOf(distances) - distance);
  // Copies that are exact on paper differ by their rounding.
  const reach = (share: number): number =>
    Math.min(RADIUS * distance + 1e-9 * beyond, distance + share * beyond);
  const [near, far] = [NEAR_SHARE, FAR_SHARE].map(reach);

  for (const start of pair) takeOut(free, start, window);
  const starts: number[] = [];
  distances.forEach((each, start) => each <= BREAK * far && starts.push(start));
  starts.sort((a, b) => distances[a] - distances[b] || a - b);
  const open = free.slice();
  const others: Motif[number][] = [];
  for (const start of starts) {
    if (!open[start]) continue;
    others.push({ start, distance: distances[start] });
    takeOut(open, start, window);
  }
  const last = others.findLastIndex((each, index) => {
    const next = others[index + 1]?.distance ?? Infinity;
    return each.distance <= near || (each.distance <= far && next > BREAK * each.distance);
  });
  const further = others.slice(0, last + 1);
  for (const { start } of further) takeOut(free, start, window);
  return [...pair.map((start) => ({ start, distance })), ...further];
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
