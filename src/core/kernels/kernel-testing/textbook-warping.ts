// Plain versions of the warping kernels, for tests to check against and the benchmark to race.
import type { Match, Span } from '../warping/match';
import { zNormalize } from '../warping/normalize';

export function twoRows(columns: number): Float64Array[] {
  return [new Float64Array(columns + 1), new Float64Array(columns + 1)];
}

export function textbookDtw(
  a: Float64Array,
  b: Float64Array,
  band = Infinity,
  rows = twoRows(b.length),
): number {
  if (a.length === 0 || b.length === 0) return 0;
  const reach = Math.min(band, a.length + b.length);
  let previous = rows[0].fill(Infinity);
  let current = rows[1].fill(Infinity);
  previous[0] = 0;
  for (let i = 1; i <= a.length; i++) {
    const first = Math.max(1, i - reach);
    const last = Math.min(b.length, i + reach);
    const value = a[i - 1];
    current[first - 1] = Infinity;
    for (let j = first; j <= last; j++) {
      const best = Math.min(previous[j - 1], previous[j], current[j - 1]);
      current[j] = Math.abs(value - b[j - 1]) + best;
    }
    const finished = current;
    current = previous;
    previous = finished;
  }
  return previous[b.length];
}

export function textbookEndDistances(target: Float64Array, pattern: Float64Array): Float64Array {
  const distances = new Float64Array(target.length);
  let previous = new Float64Array(pattern.length + 1).fill(Infinity);
  let current = new Float64Array(pattern.length + 1);
  previous[0] = 0;
  for (let i = 0; i < target.length; i++) {
    const value = target[i];
    for (let j = 1; j <= pattern.length; j++) {
      const best = Math.min(previous[j - 1], previous[j], current[j - 1]);
      current[j] = Math.abs(value - pattern[j - 1]) + best;
    }
    distances[i] = current[pattern.length];
    const finished = current;
    current = previous;
    previous = finished;
  }
  return distances;
}

export function sharePoint(one: Span, other?: Span): boolean {
  return other !== undefined && one.start <= other.end && other.start <= one.end;
}

/** Every stretch outside `excluded`, each measured from its own start. */
export function allStretches(
  target: Float64Array,
  pattern: Float64Array,
  excluded?: Span,
): Match[] {
  const stretches: Match[] = [];
  for (let start = 0; start < target.length; start++) {
    let previous = [0, ...Array.from(pattern, () => Infinity)];
    for (let end = start; end < target.length && !sharePoint({ start, end }, excluded); end++) {
      const current = [Infinity];
      for (let j = 0; j < pattern.length; j++) {
        const best = Math.min(previous[j], previous[j + 1], current[j]);
        current.push(Math.abs(target[end] - pattern[j]) + best);
      }
      stretches.push({ start, end, distance: current[pattern.length] });
      previous = current;
    }
  }
  return stretches;
}

/** The best stretch for each end, the shortest on a tie, in the order of the search's output. */
export function rankedCandidates(stretches: Match[]): Match[] {
  const byEnd = new Map<number, Match>();
  for (const stretch of stretches.toSorted(
    (x, y) => y.distance - x.distance || x.start - y.start,
  )) {
    byEnd.set(stretch.end, stretch);
  }
  return [...byEnd.values()].sort(
    (x, y) => x.distance - y.distance || x.start - y.start || x.end - y.end,
  );
}

/** Takes stretches best first (the earlier end, then the shortest), skipping any that overlap. */
export function takeDisjoint(stretches: Match[], k: number): Match[] {
  const ranked = stretches.toSorted(
    (x, y) => x.distance - y.distance || x.end - y.end || y.start - x.start,
  );
  const taken: Match[] = [];
  for (const stretch of ranked) {
    if (taken.length === k) break;
    if (!taken.some((match) => sharePoint(match, stretch))) taken.push(stretch);
  }
  return taken;
}

export function allWindows(target: Float64Array, pattern: Float64Array, band: number): Match[] {
  const shape = zNormalize(pattern);
  return Array.from({ length: Math.max(0, target.length - pattern.length + 1) }, (_, start) => {
    const end = start + pattern.length - 1;
    const distance = textbookDtw(zNormalize(target.subarray(start, end + 1)), shape, band);
    return { start, end, distance };
  });
}
