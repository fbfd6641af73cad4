import { greatest, max } from 'd3-array';
import { deviationsOf } from './aligned';
import { deviationsAt, logTail, triesAt } from './chance';

/** The lags that may be named. */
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

const RUNS = 128;
const LEAST_OVERLAP_SHARE = 0.1;
/** An overlap counts as having this share of the usual energy at least, or two silences would match. */
const QUIETEST = 0.25;
const FEWEST_PAIRS = 6;
/** A peak owns this many widths on either side. */
const PEAK_WIDTHS = 3;
/** An echo, or a delay that jumped, is a true second peak; so the next few are not held against the first. */
const FORGIVEN_PEAKS = 2;
/** No allowance for tries makes up for a squared height that is lower by this much. */
const CONTENDING = 25;

const sizeOf = ({ deviations }: CurvePoint): number => Math.abs(deviations);

/** The correlation of two series' news at one scale, against a lag in strides. */
export class Curve {
  /** The lags at which enough of the two overlap. */
  readonly first: number;
  readonly last: number;
  /** Those of them that may be named. */
  readonly window: LagWindow;
  private readonly reach: number;

  /** `sums` are of products at the lags within ±reach, and `energies` the running sums of squares. */
  constructor(
    private readonly sums: Float64Array,
    private readonly energies: readonly Float64Array[],
    private readonly overlap: number,
    { least, most, home }: LagWindow,
  ) {
    const [lengthA, lengthB] = energies.map((energy) => energy.length - 1);
    const shorter = Math.min(lengthA, lengthB);
    const fewest = Math.ceil(Math.max(FEWEST_PAIRS * overlap, LEAST_OVERLAP_SHARE * shorter));
    this.reach = sums.length >> 1;
    this.first = Math.max(-this.reach, fewest - lengthB);
    this.last = shorter < fewest ? -Infinity : Math.min(this.reach, lengthA - fewest);
    this.window = { least: Math.max(this.first, least), most: Math.min(this.last, most), home };
  }

  /** The observations that a lag rests on. */
  countAt(lag: number): number {
    const [a, b] = this.energies;
    return (Math.min(a.length - Math.max(0, lag), b.length - Math.max(0, -lag)) - 1) / this.overlap;
  }

  at(lag: number): CurvePoint {
    const a = this.energies[0];
    const b = this.energies[1];
    const fromA = Math.max(0, lag);
    const fromB = Math.max(0, -lag);
    const count = Math.min(a.length - fromA, b.length - fromB) - 1;
    const floor = (QUIETEST * count) / Math.max(a.length, b.length);
    const energy =
      Math.max(a[fromA + count] - a[fromA], floor * a[a.length - 1]) *
      Math.max(b[fromB + count] - b[fromB], floor * b[b.length - 1]);
    const r = this.sums[this.reach + lag] / Math.sqrt(energy + 1e-6);
    return { lag, r, deviations: deviationsOf(r, count / this.overlap) };
  }

  /** The highest point of each of so many runs of lags. */
  tops(from: number, to: number, runs: number): CurvePoint[] {
    const { sums, reach } = this;
    const length = Math.ceil((to - from + 1) / runs);
    const tops: CurvePoint[] = [];
    for (let start = reach + from; start <= reach + to; start += length) {
      let top = start;
      let height = 0;
      for (let at = start, end = Math.min(reach + to, start + length - 1); at <= end; at++) {
        if (Math.abs(sums[at]) <= height) continue;
        height = Math.abs(sums[at]);
        top = at;
      }
      tops.push(this.at(top - reach));
    }
    return tops;
  }

  /** The logarithm of the number of tries that a peak at a lag is charged for. */
  logTriesAt(lag: number): number {
    const { overlap, window } = this;
    const tries = triesAt(
      Math.abs(lag - window.home) / overlap,
      (window.most - window.least) / overlap,
    );
    return Math.log(tries * Math.sqrt(overlap));
  }

  /** The point that chance is least likely to give. */
  peak(): CurvePoint | undefined {
    const tops = this.tops(this.window.least, this.window.most, RUNS);
    let highest = 0;
    for (const top of tops) highest = Math.max(highest, top.deviations ** 2);
    const floor = Math.max(highest / 3, highest - CONTENDING);
    const contenders = tops.filter((top) => top.deviations ** 2 >= floor);
    return greatest(contenders, (top) => -logTail(sizeOf(top)) - this.logTriesAt(top.lag));
  }

  /** How many times wider than theory says the curve is, away from a peak. */
  spreadBeside(peak: CurvePoint): number {
    const run = Math.ceil((this.last - this.first + 1) / (3 * RUNS));
    let [squares, count] = [0, 0];
    for (let lag = this.first; lag <= this.last; lag += run) {
      if (Math.abs(lag - peak.lag) <= PEAK_WIDTHS * this.overlap) continue;
      squares += this.at(lag).deviations ** 2;
      count++;
    }
    return Math.max(1, Math.sqrt(squares / count) || 1);
  }

  /**
   * A peak's height, held against the highest other peak that is not forgiven. If that one is higher
   * than normal chance gives, the tail is taken to be heavier: exponential, at the worst.
   */
  heightAmongRivals(peak: CurvePoint): number {
    const lags = this.last - this.first + 1;
    const owned = Math.max(lags / (3 * RUNS), PEAK_WIDTHS * this.overlap);
    let rest = this.tops(this.first, this.last, 3 * RUNS);
    for (let forgiven = 0, { lag } = peak; forgiven <= FORGIVEN_PEAKS; forgiven++) {
      rest = rest.filter((top) => Math.abs(top.lag - lag) > owned);
      lag = greatest(rest, sizeOf)?.lag ?? 0;
    }
    const expected = Math.max(
      1.5,
      deviationsAt(Math.log(((FORGIVEN_PEAKS + 1) * this.overlap) / lags)),
    );
    const rival = Math.max(expected, max(rest, sizeOf) ?? 0);
    return expected * (sizeOf(peak) / rival) ** Math.max(0.5, expected / rival);
  }
}
