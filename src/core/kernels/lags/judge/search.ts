import { portion, type Work } from '../../../base/work';
import { overlapOf, type Scale } from '../prepare/scales';
import type { Signal } from '../prepare/signal';
import { sumsOfProducts } from '../prepare/spectra';
import { aligned } from './aligned';
import { logTail } from './chance';
import { coincidenceOf } from './coincidence';
import { scanCurve, type LagWindow, type Scan } from './scan';

export type Signals = readonly [Signal, Signal];

/** The best peak at one scale. */
export interface Candidate {
  readonly signals: Signals;
  readonly scale: Scale;
  readonly scan: Scan;
  /** The peak's height in deviations, after every allowance for what the data are like. */
  readonly deviations: number;
  /** The logarithm of the chance that unrelated series give such a peak at any lag of this scale. */
  readonly logChance: number;
}

/** Long records are searched this far at their fine scales; the coarse ones reach every lag. */
const FINE_REACH_SHARE = 1 / 4;
const SHORT_LAYER = 4096;

function* scanAt([a, b]: Signals, scale: Scale, window: LagWindow): Work<Scan | null> {
  const [newsA, newsB] = [a.news(scale), b.news(scale)];
  const [lengthA, lengthB] = [newsA.values.length, newsB.values.length];
  const longest = Math.max(lengthA, lengthB);
  const inStrides: LagWindow = {
    least: Math.ceil(window.least / scale.stride - 1e-6),
    most: Math.floor(window.most / scale.stride + 1e-6),
    home: window.home / scale.stride,
  };
  const needed = Math.abs(lengthA - lengthB) + Math.abs(inStrides.home);
  const reach = Math.floor(
    Math.min(longest - 1, needed + Math.max(SHORT_LAYER, FINE_REACH_SHARE * longest)),
  );
  const sums = yield* sumsOfProducts(newsA, newsB, reach);
  return scanCurve(sums, [newsA.energy, newsB.energy], scale, inStrides);
}

function candidateOf(signals: Signals, scale: Scale, scan: Scan, deviations: number): Candidate {
  return { signals, scale, scan, deviations, logChance: logTail(deviations) + scan.logTries };
}

function verify({ signals, scale, scan, deviations }: Candidate): Candidate {
  const [a, b] = signals.map((signal) => signal.news(scale).values);
  const coincidence = coincidenceOf(
    aligned(a, b, scan.peak.lag),
    overlapOf(scale),
    Math.sign(scan.peak.r),
  );
  return candidateOf(signals, scale, scan, Math.min(deviations, coincidence / scan.spread));
}

/**
 * The least likely peak over some scales. Each is first held against the rest of its own curve,
 * and those whose chance is then below `logLimit` against random pairings too.
 */
export function* search(
  signals: Signals,
  scales: readonly Scale[],
  window: LagWindow,
  logLimit: number,
): Work<Candidate | undefined> {
  const candidates: Candidate[] = [];
  for (const [index, scale] of scales.entries()) {
    const scan = yield* portion(
      scanAt(signals, scale, window),
      1 - 2 ** -index,
      1 - 2 ** -(index + 1),
    );
    if (scan) candidates.push(candidateOf(signals, scale, scan, scan.height));
  }
  let best: Candidate | undefined;
  for (const candidate of candidates.sort((a, b) => a.logChance - b.logChance)) {
    if (best && best.logChance <= candidate.logChance) break;
    const judged = candidate.logChance < logLimit ? verify(candidate) : candidate;
    if (!best || judged.logChance < best.logChance) best = judged;
    yield 1;
  }
  return best;
}
