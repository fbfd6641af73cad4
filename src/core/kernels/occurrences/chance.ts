// Which candidates are occurrences. The null is the same search for the pattern upside down: its
// finds, the decoys, come from the same background and are fitted with the same freedom.
import { max, mean, min } from 'd3-array';
import { clamp } from '../../base/numbers';
import { FALSE_ALARMS } from './background';
import { similarityOf, type Fit } from './fit';
import { weighed, type Lens } from './lens';

/** The best decoys, whose excess over the next gives the tail of chance. */
const TAIL = 12;
const FEWEST_FOR_TAIL = 6;
/** The least that a tail from few decoys may take for its scale, times their number. */
const LEAST_SPREAD = 0.12;
/** Real events vary. A misfit may be three times the best candidate's, within these bounds. */
const [LEAST_TOLERANCE, MOST_TOLERANCE] = [0.04, 0.1];
/** Noise excuses a misfit up to this many times what it causes on average, and at most so much. */
const [NOISE_ALLOWANCE, MOST_EXCUSED] = [1.7, 0.5];
/** It does so only where this much of the pattern's size is there. */
const LEAST_GAIN = 0.55;
/** What swings less than this share of the pattern is never taken on its likeness alone. */
const RIPPLE = 0.4;
/** An event with this many times the variance of an ordinary stretch is something apart. */
const APART = 2;
/** A background cannot be to blame for more than this many times the best candidate's misfit. */
const MOST_BEYOND_BEST = 6;
/** With this many occurrences, an event is a habit of the series. */
const SEVERAL = 4;

function evidence({ seen }: Fit, { sure }: Lens): number {
  return Math.min(...seen.map((each) => weighed(each, sure)));
}

/** A test of whether a candidate is the same event, and not one that has a part in common with it. */
function closenessTest(candidates: readonly Fit[], { noises }: Lens): (fit: Fit) => boolean {
  const leastMisfit = 1 - (max(candidates, similarityOf) ?? 0);
  const tolerance = clamp(3 * leastMisfit, LEAST_TOLERANCE, MOST_TOLERANCE);
  const bests = noises.map(
    (_, series) => max(candidates, (fit) => fit.seen[series].correlation) ?? 0,
  );
  return ({ seen, plain }) =>
    seen.every(({ correlation, swing }, series) => {
      if (1 - Math.max(correlation, plain[series].correlation) <= tolerance) return true;
      const { ordinary, white } = noises[series];
      const allowance = (NOISE_ALLOWANCE * (1 + 1 / swing ** 2)) / 2;
      // Where ordinary stretches are as large as the event, they are signal and not noise.
      const isApart = APART * ordinary < Math.min(1, swing ** 2);
      const byBackground = Math.min(allowance * ordinary, MOST_BEYOND_BEST * (1 - bests[series]));
      const excused = Math.max(isApart ? byBackground : 0, allowance * white);
      const most = LEAST_TOLERANCE + Math.min(MOST_EXCUSED, excused);
      return correlation * swing >= LEAST_GAIN && 1 - correlation <= most;
    });
}

function isNoRipple({ plain }: Fit): boolean {
  return plain.every(({ swing }) => swing >= RIPPLE);
}

/**
 * How many of the best candidates lie beyond chance, at a false discovery rate of FALSE_ALARMS by
 * the rule of Benjamini and Hochberg. The decoys' tail is taken to be exponential, which errs on
 * the safe side. Both lists fall.
 */
function countBeyondTail(candidates: readonly number[], decoys: readonly number[]): number {
  if (decoys.length < FEWEST_FOR_TAIL) return 0;
  const size = Math.min(TAIL, decoys.length - 2);
  const base = decoys[size];
  const scale = Math.max(LEAST_SPREAD / size, (mean(decoys.slice(0, size)) ?? base) - base);
  const expected = (value: number): number => size * Math.exp((base - value) / scale);
  return (
    1 + candidates.findLastIndex((value, rank) => expected(value) <= FALSE_ALARMS * (rank + 1))
  );
}

/**
 * A series that is short, or made of repeats, leaves too few decoys for a tail. Then a candidate
 * counts if it beats them all and is plainly alike: less so will do where several are.
 */
function beyondFewDecoys(close: readonly Fit[], lens: Lens, bestDecoy: number): Fit[] {
  const above = close.filter((fit) => isNoRipple(fit) && evidence(fit, lens) > bestDecoy);
  const alike = above.filter((fit) => similarityOf(fit) >= 1 - MOST_TOLERANCE);
  return alike.length >= SEVERAL
    ? above
    : alike.filter((fit) => similarityOf(fit) >= 1 - LEAST_TOLERANCE);
}

/** `proven` are the occurrences that another lens has shown. */
export function beyondChance(
  lens: Lens,
  candidates: readonly Fit[],
  decoys: readonly Fit[],
  proven: readonly Fit[],
): Fit[] {
  const ranked = candidates
    .filter(closenessTest(candidates, lens))
    .map((fit) => ({ fit, value: evidence(fit, lens) }))
    .sort((a, b) => b.value - a.value);
  const close = ranked.map((each) => each.fit);
  const chance = decoys.map((fit) => evidence(fit, lens)).sort((a, b) => b - a);
  const count = countBeyondTail(
    ranked.map((each) => each.value),
    chance,
  );
  const plainly = new Set(decoys.length < TAIL ? beyondFewDecoys(close, lens, chance[0] ?? 0) : []);
  const isSure = ({ seen }: Fit): boolean => seen.every((each) => each.correlation >= lens.sure);
  const real = new Set(
    close.filter((fit, rank) => rank < count || isSure(fit) || plainly.has(fit)),
  );
  // Of a habit, what is as alike as its proven occurrences needs no proof of its own.
  const habits = [[...real], proven].filter((each) => each.length >= SEVERAL).flat();
  const usual = min(habits, similarityOf) ?? Infinity;
  const least = Math.max(usual, 1 - LEAST_TOLERANCE);
  return close.filter((fit) => real.has(fit) || (isNoRipple(fit) && similarityOf(fit) >= least));
}
