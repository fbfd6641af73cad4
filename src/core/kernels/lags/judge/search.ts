import { portion, type Work } from '../../../base/work';
import { overlapOf, type Scale } from '../prepare/scales';
import type { Signals } from '../prepare/signal';
import { sumsOfProducts } from '../prepare/spectra';
import { aligned } from './aligned';
import { logTail } from './chance';
import { coincidenceOf } from './coincidence';
import { Curve, type CurvePoint, type LagWindow } from './curve';

/** The best peak at one scale. */
export interface Candidate {
  readonly signals: Signals;
  readonly scale: Scale;
  readonly curve: Curve;
  readonly peak: CurvePoint;
  /** The peak's height, after every allowance that was made for what the data are like. */
  readonly deviations: number;
  /** The logarithm of the chance that unrelated series give such a peak at any lag of this scale. */
  readonly logChance: number;
  /** Whether a short stretch of the record alone puts it beyond doubt. */
  readonly isPlain?: boolean;
}

/** Long records are searched this far at their fine scales; the coarse ones reach every lag. */
const FINE_REACH_SHARE = 1 / 8;
const SHORT_LAYER = 4096;
const PLAIN_DEVIATIONS = 14;
const PLAIN_STRETCH = 2048;

function* peakAt(signals: Signals, scale: Scale, window: LagWindow): Work<Candidate | undefined> {
  const a = signals[0].news(scale);
  yield 0;
  const b = signals[1].news(scale);
  yield 0;
  const longest = Math.max(a.values.length, b.values.length);
  const inStrides: LagWindow = {
    least: Math.ceil(window.least / scale.stride - 1e-6),
    most: Math.floor(window.most / scale.stride + 1e-6),
    home: window.home / scale.stride,
  };
  const needed = Math.abs(a.values.length - b.values.length) + Math.abs(inStrides.home);
  const reach = Math.min(longest - 1, needed + Math.max(SHORT_LAYER, FINE_REACH_SHARE * longest));
  const sums = yield* sumsOfProducts(a, b, Math.floor(reach));
  const curve = new Curve(sums, [a.energy, b.energy], overlapOf(scale), inStrides);
  const peak = curve.peak();
  return peak && withHeight({ signals, scale, curve, peak }, Math.abs(peak.deviations));
}

function withHeight(
  found: Omit<Candidate, 'deviations' | 'logChance'>,
  deviations: number,
): Candidate {
  return {
    ...found,
    deviations,
    logChance: logTail(deviations) + found.curve.logTriesAt(found.peak.lag),
  };
}

/** Holds a peak against the rest of its own curve, and then against random pairings. */
function verify(candidate: Candidate, logLimit: number): Candidate {
  const { signals, scale, curve, peak } = candidate;
  const spread = curve.spreadBeside(peak);
  const height = Math.min(candidate.deviations / spread, curve.heightAmongRivals(peak));
  if (withHeight(candidate, height).logChance >= logLimit) return withHeight(candidate, height);
  const [a, b] = aligned(signals[0].news(scale).values, signals[1].news(scale).values, peak.lag);
  const coincidenceIn = (from: number, to: number): number =>
    coincidenceOf(
      [a.subarray(from, to), b.subarray(from, to)],
      overlapOf(scale),
      Math.sign(peak.r),
    ) / spread;
  const margin = (a.length - PLAIN_STRETCH) >> 1;
  if (
    margin > 0 &&
    height > PLAIN_DEVIATIONS &&
    coincidenceIn(margin, -margin) > PLAIN_DEVIATIONS
  ) {
    return { ...withHeight(candidate, height), isPlain: true };
  }
  return withHeight(candidate, Math.min(height, coincidenceIn(0, a.length)));
}

function* bestOf(
  candidates: Candidate[],
  logLimit: number,
  known?: Candidate,
): Work<Candidate | undefined> {
  let best = known;
  // Verifying only ever lowers a peak.
  for (const candidate of candidates.sort((a, b) => a.logChance - b.logChance)) {
    if (best && (best.isPlain || best.logChance <= candidate.logChance)) break;
    const judged = candidate.logChance < logLimit ? verify(candidate, logLimit) : candidate;
    if (!best || judged.logChance < best.logChance) best = judged;
    yield 0;
  }
  return best;
}

/** The least likely peak over some scales. The costly, fine ones are skipped once a peak is plain. */
export function* search(
  signals: Signals,
  scales: readonly Scale[],
  window: LagWindow,
  logLimit: number,
): Work<Candidate | undefined> {
  const isCostly = ({ width }: Scale): boolean => signals[0].length / width > 2 * SHORT_LAYER;
  const rounds = [
    scales.filter((scale) => !isCostly(scale)),
    ...scales
      .filter(isCostly)
      .reverse()
      .map((scale) => [scale]),
  ];
  let best: Candidate | undefined;
  for (const [index, round] of rounds.entries()) {
    if (best?.isPlain) break;
    const [from, to] = [index / rounds.length, (index + 1) / rounds.length];
    const candidates: Candidate[] = [];
    for (const scale of round) {
      const found = yield* portion(
        peakAt(signals, scale, window),
        from,
        round.length > 1 ? from : to,
      );
      if (found) candidates.push(found);
    }
    best = yield* portion(bestOf(candidates, logLimit, best), to, to);
  }
  return best;
}
