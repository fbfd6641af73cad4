// Whether the oddest window is more than the far end of the others. The thresholds lie above what
// synthetic noise, smooth noise and random walks reach; discovery.test.ts holds them to that.
import { mean, median, quantile, range, variance } from 'd3-array';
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
/** Levels matter if they hold this share of the series' variance. */
const LEVEL_SHARE = 0.25;
/** They wander if they vary this many times more than they do from one window to the next. */
const WANDERING = 2;
/** Otherwise a level is rare this many times as far from the median as 9 in 10 levels are. */
const RARE_LEVEL = 3;
/** A window's moves are measured over this share of it, so that noise does not drown them. */
const MOVE_SHARE = 1 / 24;

/** Whether the series' own slow movement can bring it to the level of the window at `start`. */
function reachesByChance({ values, window }: Windows, start: number): boolean {
  const levelAt = (at: number): number => mean(values.subarray(at, at + window)) ?? 0;
  const levels = range(0, values.length - window + 1, window).map(levelAt);
  const spread = variance(levels) ?? 0;
  if (spread <= LEVEL_SHARE * (variance(values) ?? 0)) return false;
  const steps = levels.slice(1).map((level, index) => (level - levels[index]) ** 2 / 2);
  if (spread > WANDERING * (mean(steps) ?? 0)) return true;
  const middle = median(levels) ?? 0;
  const far = quantile(levels, 0.9, (level) => Math.abs(level - middle)) ?? 0;
  return Math.abs(levelAt(start) - middle) < RARE_LEVEL * far;
}

/** How far apart two windows are: in all, once their levels are taken off, and in their moves. */
function apart(
  { values, window }: Windows,
  a: number,
  b: number,
): Record<'whole' | 'shape' | 'moves', number> {
  const gaps = range(window).map((row) => values[a + row] - values[b + row]);
  const lag = Math.ceil(MOVE_SHARE * window);
  return {
    whole: Math.sqrt(window * (mean(gaps, (gap) => gap ** 2) ?? 0)),
    shape: Math.sqrt((window - 1) * (variance(gaps) ?? 0)),
    moves: Math.sqrt(mean(gaps.slice(lag), (gap, row) => (gap - gaps[row]) ** 2) ?? 0),
  };
}

export function judgeOddness(windows: Windows, profile: Profile, start: number): Oddness {
  const { values, window, normalize } = windows;
  const { distances, nearest } = profile;
  const isOther = (at: number): boolean => nearest[at] >= 0 && Math.abs(at - start) >= window;
  const others = distances.filter((_, at) => isOther(at)).sort();
  const [usual, high] = [0.5, 0.9].map((share) => others[Math.floor(share * others.length)]);
  const distance = distances[start];
  const count = others.length / window;
  // Copies that are exact on paper differ by their rounding.
  const size = normalize ? 1e3 : Math.abs(values[start]) + Math.abs(values[start + 1]);
  if (count < FEWEST_WINDOWS || distance <= 1e-12 * size) return { standsOut: false, usual };

  // In spreads of the others, which a short series measures poorly.
  const excess = (distance - usual) / (high - usual);
  const logExcess = Math.log(distance / usual) / Math.log(high / usual);
  const isOutlier = logExcess > 4 + 40 / count || excess > 6 + 250 / count;
  if (normalize) return { standsOut: isOutlier, usual };

  const sampled = range(0, nearest.length, Math.ceil(nearest.length / SAMPLES)).filter(isOther);
  if (reachesByChance(windows, start)) {
    // A new level leaves any window far from its neighbours, so it takes more than that.
    const own = apart(windows, start, nearest[start]);
    const highMoves = quantile(sampled, 0.9, (at) => apart(windows, at, nearest[at]).moves) ?? 0;
    const isUnlike = own.shape > 7 * usual || own.moves > 1.9 * highMoves;
    return { standsOut: excess > 4 && isUnlike, usual };
  }
  // Several odd stretches widen the spread. They are still far beyond the change between windows.
  const later = sampled.filter((at) => at >= window);
  const usualChange = median(later, (at) => apart(windows, at, at - window).whole) ?? Infinity;
  return { standsOut: isOutlier || (distance > 7 * usual && distance > 2 * usualChange), usual };
}
