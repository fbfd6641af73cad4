import { greatest, max } from 'd3-array';
import { overlapOf, type Scale } from '../prepare/scales';
import { deviationsOf } from './aligned';
import { deviationsAt, logTail, triesAt } from './chance';

/** The lags that may be named, in strides. */
export interface LagWindow {
  readonly least: number;
  readonly most: number;
  /** The lag that means no delay, or 0 for records that do not overlap. */
  readonly home: number;
}

export interface CurvePoint {
  readonly lag: number;
  readonly r: number;
  /** Signed, and as if the news were independent and normal. */
  readonly deviations: number;
}

export interface Scan {
  /** The greatest value in each short run of lags. */
  readonly curve: readonly CurvePoint[];
  readonly peak: CurvePoint;
  /** The logarithm of the number of tries that the peak is charged for. */
  readonly logTries: number;
  /** How many times wider the rest of the curve is than theory says. */
  readonly spread: number;
  /** The peak's height in deviations, against the rest of the curve. */
  readonly height: number;
}

const CURVE_POINTS = 400;
const LEAST_OVERLAP_SHARE = 0.1;
const FEWEST_PAIRS = 6;
/** A peak owns this many widths on either side. */
const PEAK_WIDTHS = 3;
/** An echo, or a delay that jumped, is a true second peak; so the next few are not held against the first. */
const FORGIVEN_PEAKS = 2;

/** Running sums of the squared news of each series. */
type Energies = readonly [Float64Array, Float64Array];

function pointAt(sum: number, lag: number, [a, b]: Energies, overlap: number): CurvePoint {
  const [fromA, fromB] = [Math.max(0, lag), Math.max(0, -lag)];
  const count = Math.min(a.length - 1 - fromA, b.length - 1 - fromB);
  const r = sum / Math.sqrt((a[fromA + count] - a[fromA]) * (b[fromB + count] - b[fromB]) + 1e-6);
  return { lag, r, deviations: deviationsOf(r, count / overlap) };
}

function highestIn(sums: Float64Array, from: number, to: number): number {
  let best = from;
  let height = 0;
  for (let at = from; at <= to; at++) {
    if (Math.abs(sums[at]) <= height) continue;
    height = Math.abs(sums[at]);
    best = at;
  }
  return best;
}

const sizeOf = ({ deviations }: CurvePoint): number => Math.abs(deviations);

/**
 * A peak's height, held against the first other peak that is not forgiven. If that one is higher
 * than normal chance gives, the tail is taken to be heavier: exponential, at the worst.
 */
function againstRivals(
  height: number,
  others: readonly CurvePoint[],
  owned: number,
  tries: number,
): number {
  let rest = others;
  for (let forgiven = 0; forgiven < FORGIVEN_PEAKS; forgiven++) {
    const lag = greatest(rest, sizeOf)?.lag ?? 0;
    rest = rest.filter((point) => Math.abs(point.lag - lag) > owned);
  }
  const expected = Math.max(1.5, deviationsAt(Math.log((FORGIVEN_PEAKS + 1) / tries)));
  const rival = Math.max(expected, max(rest, sizeOf) ?? 0);
  return expected * (height / rival) ** Math.max(0.5, expected / rival);
}

/** Finds the least likely peak among sums of products at the lags from −reach to reach. */
export function scanCurve(
  sums: Float64Array,
  energies: Energies,
  scale: Scale,
  window: LagWindow,
): Scan | null {
  const overlap = overlapOf(scale);
  const reach = sums.length >> 1;
  const [lengthA, lengthB] = energies.map((energy) => energy.length - 1);
  const fewest = Math.ceil(
    Math.max(FEWEST_PAIRS * overlap, LEAST_OVERLAP_SHARE * Math.min(lengthA, lengthB)),
  );
  const [first, last] = [Math.max(-reach, fewest - lengthB), Math.min(reach, lengthA - fewest)];
  const [least, most] = [Math.max(first, window.least), Math.min(last, window.most)];
  if (least > most || Math.min(lengthA, lengthB) < fewest) return null;

  const run = Math.ceil((last - first + 1) / CURVE_POINTS);
  const point = (lag: number): CurvePoint => pointAt(sums[reach + lag], lag, energies, overlap);
  function peaksIn(from: number, to: number, length: number): CurvePoint[] {
    const peaks: CurvePoint[] = [];
    for (let lag = from; lag <= to; lag += length) {
      peaks.push(
        point(highestIn(sums, reach + lag, reach + Math.min(to, lag + length - 1)) - reach),
      );
    }
    return peaks;
  }
  const whole = peaksIn(first, last, run);
  const curve =
    least === first && most === last
      ? whole
      : peaksIn(least, most, Math.ceil((most - least + 1) / CURVE_POINTS));

  const logTriesOf = ({ lag }: CurvePoint): number =>
    Math.log(
      triesAt(Math.abs(lag - window.home) / overlap, (most - least) / overlap) * Math.sqrt(overlap),
    );
  const highest = sizeOf(greatest(curve, sizeOf)!);
  const contenders = curve.filter((other) => other.deviations ** 2 > highest ** 2 - 30);
  const peak = greatest(contenders, (other) => -logTail(sizeOf(other)) - logTriesOf(other))!;

  const owned = Math.max(run, PEAK_WIDTHS * overlap);
  const isOther = ({ lag }: CurvePoint): boolean => Math.abs(lag - peak.lag) > owned;
  // At evenly spaced lags, as the peaks of the runs would overstate the spread.
  const sample = whole.map((_, index) => point(first + index * run)).filter(isOther);
  const squares = sample.reduce((sum, { deviations }) => sum + deviations ** 2, 0);
  const spread = Math.max(1, Math.sqrt(squares / sample.length) || 1);
  const amongRivals = againstRivals(
    sizeOf(peak),
    whole.filter(isOther),
    owned,
    (last - first) / overlap,
  );
  return {
    curve,
    peak,
    logTries: logTriesOf(peak),
    spread,
    height: Math.min(sizeOf(peak) / spread, amongRivals),
  };
}
