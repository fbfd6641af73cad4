import { portion, type Work } from '../../base/work';
import type { Comparison } from './compare';
import { aligned, correlationOf } from './judge/aligned';
import { deviationsAt } from './judge/chance';
import { search, type Candidate } from './judge/search';
import type { Sighting } from './judge/track';
import { sightingsOf, type CopyTest } from './link';

/** The curve that was judged. Lags are in cells. */
export interface Evidence {
  readonly first: number;
  readonly last: number;
  readonly stride: number;
  /** The highest point of each of so many runs of lags, with the least |r| that would have counted there. */
  points(from: number, to: number, runs: number): { lag: number; r: number; needed: number }[];
}

function evidenceOfPeak({ curve, scale, peak, deviations }: Candidate, logLimit: number): Evidence {
  const { stride } = scale;
  const { least, most } = curve.window;
  // The band is wider by whatever the peak was marked down by, so the peak leaves it only if it counted.
  const markdown = Math.abs(peak.deviations) / Math.max(deviations, 1e-3);
  function neededAt(lag: number): number {
    const needed = markdown * deviationsAt(logLimit - curve.logTriesAt(lag));
    return Math.sqrt(1 - Math.exp(-(needed ** 2) / (curve.countAt(lag) - 3)));
  }
  return {
    stride,
    first: least * stride,
    last: most * stride,
    points: (from, to, runs) =>
      curve
        .tops(
          Math.max(least, Math.floor(from / stride)),
          Math.min(most, Math.ceil(to / stride)),
          runs,
        )
        .map(({ lag, r }) => ({ lag: lag * stride, r, needed: neededAt(lag) })),
  };
}

function evidenceOfCopy({ prepared }: Comparison, { scale, leastR }: CopyTest): Evidence {
  const [a, b] = prepared.map(({ course }) => course.changes(scale).values);
  const fewest = Math.min(a.length, b.length) >> 1;
  const all = Array.from({ length: a.length + b.length - 2 * fewest + 1 }, (_, at) => {
    const lag = at + fewest - b.length;
    return { lag: lag * scale.stride, r: correlationOf(...aligned(a, b, lag)), needed: leastR };
  });
  return {
    stride: scale.stride,
    first: all[0].lag,
    last: all[all.length - 1].lag,
    points: () => all,
  };
}

export function* evidenceOf(comparison: Comparison): Work<Evidence | undefined> {
  const { candidate, link, logLimit, window } = comparison;
  if (link?.copy) return evidenceOfCopy(comparison, link.copy);
  if (!candidate) return undefined;
  if (!link || !candidate.isPlain || link.scale.width >= candidate.scale.width)
    return evidenceOfPeak(candidate, logLimit);
  // The search stopped at a coarse scale, whose curve would not show the delay that is named.
  const finer = yield* search(candidate.signals, [link.scale], window, logLimit);
  return evidenceOfPeak(finer && finer.logChance < logLimit ? finer : candidate, logLimit);
}

/** The delay in each part of the record, where a peak was found. */
export function* courseOfDelay({ candidate, link }: Comparison): Work<readonly Sighting[]> {
  if (!candidate || !link || link.basis === 'copy' || link.basis === 'cycle') return [];
  return link.sightings ?? (yield* portion(sightingsOf(candidate, link.lag), 0, 0));
}

/** The middle, as a cell of b, of the stretch of some length in which the two change most alike. */
export function liveliestCell({ prepared, link }: Comparison, length: number): number {
  const [a, b] = prepared.map(({ course }) => course);
  const width = 2 ** Math.max(0, Math.floor(Math.log2(length / 16)));
  const scale = { width, stride: width };
  const lag = Math.round((link?.lag ?? 0) / width);
  const [x, y] = aligned(a.changes(scale).values, b.changes(scale).values, lag);
  const span = Math.ceil(length / width / 2);
  let [sum, greatest, end] = [0, -Infinity, span];
  for (let i = 0; i < x.length; i++) {
    sum += (link?.sign ?? 1) * (x[i] * y[i] - (i >= span ? x[i - span] * y[i - span] : 0));
    if (i >= span && sum > greatest) [greatest, end] = [sum, i];
  }
  return (Math.max(0, -lag) + end - span / 2) * width;
}
