// Which candidates are occurrences. The null is the same search for the pattern upside down: its
// finds, the decoys, come from the same background and are fitted with the same freedom.
import { max, mean } from 'd3-array';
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
/** An event with this many times the variance of an ordinary stretch is something apart. */
const APART = 1.5;

function evidence({ seen }: Fit, { sure }: Lens): number {
  return Math.min(...seen.map((each) => weighed(each, sure)));
}

/** Whether a candidate is the same event, and not another that has a part in common with it. */
function isClose({ seen, plain }: Fit, { noises }: Lens, tolerance: number): boolean {
  return seen.every(({ correlation, swing }, series) => {
    if (1 - Math.max(correlation, plain[series].correlation) <= tolerance) return true;
    const { ordinary, white } = noises[series];
    // Where ordinary stretches are as large as the event, they are signal and not noise.
    const noise = APART * ordinary < Math.min(1, swing ** 2) ? ordinary : white;
    const expected = (noise * (1 + 1 / swing ** 2)) / 2;
    const excused = Math.min(MOST_EXCUSED, NOISE_ALLOWANCE * expected);
    return correlation * swing >= LEAST_GAIN && 1 - correlation <= LEAST_TOLERANCE + excused;
  });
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
  const isFullSize = ({ plain }: Fit): boolean => plain.every(({ swing }) => swing >= LEAST_GAIN);
  const above = close.filter((fit) => isFullSize(fit) && evidence(fit, lens) > bestDecoy);
  const alike = above.filter((fit) => similarityOf(fit) >= 1 - MOST_TOLERANCE);
  return alike.length >= 4
    ? above
    : alike.filter((fit) => similarityOf(fit) >= 1 - LEAST_TOLERANCE);
}

export function beyondChance(
  lens: Lens,
  candidates: readonly Fit[],
  decoys: readonly Fit[],
): Fit[] {
  const leastMisfit = 1 - (max(candidates, similarityOf) ?? 0);
  const tolerance = clamp(3 * leastMisfit, LEAST_TOLERANCE, MOST_TOLERANCE);
  const ranked = candidates
    .filter((fit) => isClose(fit, lens, tolerance))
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
  return close.filter((fit, rank) => rank < count || isSure(fit) || plainly.has(fit));
}
