import { extentOf } from '../../../series/interval';

const BINS = 15;
const ROUNDS = 22;
/** Values are in deviations of the whole record, so a quiet part of it falls into one bin. */
const LEAST_REACH = 2;
const FITS_PER_ROUND = 4;

function binning(values: Float64Array): (value: number) => number {
  const { from: least, to: greatest } = extentOf(values);
  const reach = Math.max(-least, greatest, LEAST_REACH) * (1 + 1e-9);
  return (value) => Math.floor(((value / reach + 1) * BINS) / 2);
}

/** A bin's value, from −1 to 1. */
function scoreOf(bin: number): number {
  return (2 * bin) / (BINS - 1) - 1;
}

/**
 * How unlike a random pairing of the same values the sum of products is, as a squared deviation:
 * the likelihood ratio of Goodman's uniform association model. For normal values it is Fisher's
 * statistic, and for rare events it counts coincidences, so one formula serves any distribution.
 * Once it is known to pass `enough`, it is given as Infinity.
 */
export function associationOf(x: Float64Array, y: Float64Array, enough: number): number {
  const [binOfX, binOfY] = [binning(x), binning(y)];
  const [rows, columns] = [new Float64Array(BINS), new Float64Array(BINS)];
  let observed = 0;
  for (let i = 0; i < x.length; i++) {
    const row = binOfX(x[i]);
    const column = binOfY(y[i]);
    rows[row] += 1 / x.length;
    columns[column] += 1 / x.length;
    observed += (scoreOf(row) * scoreOf(column)) / x.length;
  }
  const tilts = new Float64Array(BINS * BINS);
  const [ofRows, ofColumns] = [rows.slice(), columns.slice()];

  /** The log-likelihood ratio for each pair, after fitting the margins to a strength of association. */
  function likelihood(strength: number): number {
    for (let row = 0; row < BINS; row++) {
      const ratio = Math.exp(strength * scoreOf(row) * (scoreOf(1) - scoreOf(0)));
      let tilt = Math.exp(strength * scoreOf(row) * scoreOf(0));
      for (let column = 0; column < BINS; column++, tilt *= ratio)
        tilts[row * BINS + column] = tilt;
    }
    for (let fit = 0; fit < FITS_PER_ROUND; fit++) {
      matchMargin(ofRows, rows, ofColumns, tilts);
      matchMargin(ofColumns, columns, ofRows, tilts);
    }
    return strength * observed + divergence(rows, ofRows) + divergence(columns, ofColumns);
  }

  // The likelihood has one peak. Any strength gives a lower bound, so a coarse climb errs safely.
  const sign = Math.sign(observed - meanScore(rows) * meanScore(columns));
  let best = 0;
  for (let round = 0, strength = sign / 16; round < ROUNDS; round++, strength *= 1.45) {
    const value = likelihood(strength);
    if (!(value > best)) break;
    best = value;
    if (2 * x.length * best >= enough) return Infinity;
  }
  return 2 * x.length * best;
}

function meanScore(shares: Float64Array): number {
  return shares.reduce((sum, share, bin) => sum + share * scoreOf(bin), 0);
}

/** One step of iterative proportional fitting. The table of tilts is symmetric. */
function matchMargin(
  factors: Float64Array,
  shares: Float64Array,
  others: Float64Array,
  tilts: Float64Array,
): void {
  for (let bin = 0; bin < BINS; bin++) {
    let sum = 0;
    for (let other = 0; other < BINS; other++) sum += tilts[bin * BINS + other] * others[other];
    factors[bin] = shares[bin] / sum;
  }
}

function divergence(shares: Float64Array, factors: Float64Array): number {
  return shares.reduce(
    (sum, share, bin) => (share > 0 ? sum + share * Math.log(factors[bin] / share) : sum),
    0,
  );
}
