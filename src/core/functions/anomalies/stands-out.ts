// Whether the oddest window is more than the far end of the others. The thresholds lie above what
// synthetic noise, smooth noise and random walks reach; stands-out.test.ts holds them to that.
import { mean, median, range, variance } from 'd3-array';
import type { Profile } from '../../kernels/profile/matrix-profile';
import type { Windows } from '../../kernels/profile/window-runs';

export interface Oddness {
  readonly standsOut: boolean;
  /** The median distance to a nearest neighbour, among the other windows. */
  readonly usual: number;
}

const SAMPLES = 400;
/** With fewer windows side by side, there is no telling what is usual. */
const FEWEST_WINDOWS = 6;
/** Levels wander if they vary this many times more than they do from one window to the next. */
const WANDERING = 2;
/** That matters only if they hold this share of the series' variance. */
const LEVEL_SHARE = 0.3;
/** A window's moves are measured over this share of it, so that noise does not drown them. */
const MOVE_SHARE = 1 / 24;

function wanders({ values, window }: Windows): boolean {
  const levels = range(0, values.length - window + 1, window).map(
    (start) => mean(values.subarray(start, start + window)) ?? 0,
  );
  const steps = levels.slice(1).map((level, index) => (level - levels[index]) ** 2 / 2);
  const spread = variance(levels) ?? 0;
  return spread > WANDERING * (mean(steps) ?? 0) && spread > LEVEL_SHARE * (variance(values) ?? 0);
}

/** How far a window is from its neighbour apart from their levels, and in its moves. */
function departures({ values, window }: Windows, start: number, neighbour: number) {
  const gaps = range(window).map((row) => values[start + row] - values[neighbour + row]);
  const lag = Math.ceil(MOVE_SHARE * window);
  const moves = gaps.slice(lag).map((gap, row) => (gap - gaps[row]) ** 2);
  return {
    shape: Math.sqrt((variance(gaps) ?? 0) * (window - 1)),
    moves: Math.sqrt(mean(moves) ?? 0),
  };
}

export function judgeOddness(
  windows: Windows,
  { distances, nearest }: Profile,
  start: number,
): Oddness {
  const { window } = windows;
  const isOther = (other: number): boolean =>
    nearest[other] >= 0 && Math.abs(other - start) >= window;
  const others = distances.filter((_, other) => isOther(other)).sort();
  const [usual, high] = [0.5, 0.9].map((share) => others[Math.floor(share * others.length)]);
  const distance = distances[start];
  const count = others.length / window;
  // Copies that are exact on paper differ by their rounding.
  const size = windows.normalize ? 1 : Math.abs(windows.values[start]);
  if (count < FEWEST_WINDOWS || distance <= 1e-9 * size) return { standsOut: false, usual };

  const excess = (distance - usual) / (high - usual);
  const logExcess = Math.log(distance / usual) / Math.log(high / usual);
  if (windows.normalize || !wanders(windows)) {
    return { standsOut: logExcess > 4 + 40 / count || excess > 6.5 + 300 / count, usual };
  }
  // A wandering series reaches new levels all the time, so it takes more than a level.
  const own = departures(windows, start, nearest[start]);
  const sampled = range(0, nearest.length, Math.ceil(nearest.length / SAMPLES)).filter(isOther);
  const usualMoves = median(sampled, (other) => departures(windows, other, nearest[other]).moves);
  const isUnlike = own.shape > 7 * usual || own.moves > 2.3 * (usualMoves ?? 0);
  return { standsOut: excess > 4 && isUnlike, usual };
}
