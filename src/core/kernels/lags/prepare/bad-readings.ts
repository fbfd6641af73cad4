import { remembered } from '../../../base/remembered';
import { extentOf } from '../../../series/interval';
import { quantileOf, sortedSample } from './statistics';

/** Rows that hold no measurement, each list in rising order. */
export interface BadReadings {
  /** Up to three rows that leap far out of the series' range and straight back. */
  readonly glitches: readonly number[];
  /** A recurring value far from all others, such as −999. */
  readonly codes: readonly { readonly value: number; readonly rows: readonly number[] }[];
  /** Long repeats of one value, in a series that otherwise changes at nearly every row. */
  readonly stuck: readonly { readonly from: number; readonly to: number }[];
}

/** Distances are in spreads: the width of the middle 90% of the values. */
const FAR_SPREADS = 1.5;
const LONGEST_GLITCH = 3;
const GREATEST_CODE_SHARE = 0.4;
/** With fewer distinct values a series is a switch or a count, whose rare values are its news. */
const FEWEST_LEVELS = 9;
const SHORTEST_STUCK = 8;

function bulkOf(sorted: Float64Array): { low: number; high: number; spread: number } | null {
  const levels = sorted.filter((value, at) => value !== sorted[at - 1]).length;
  const [low, high] = [quantileOf(sorted, 0.05), quantileOf(sorted, 0.95)];
  return levels >= FEWEST_LEVELS && high > low ? { low, high, spread: high - low } : null;
}

function codeRows(values: Float64Array, sorted: Float64Array, code: number): number[] {
  if (values.indexOf(code) === values.lastIndexOf(code)) return [];
  const rows: number[] = [];
  let nearest = Infinity;
  for (let row = 0; row < values.length; row++) {
    const distance = Math.abs(values[row] - code);
    if (distance === 0) rows.push(row);
    else if (distance < nearest) nearest = distance;
  }
  if (rows.length > GREATEST_CODE_SHARE * values.length) return [];
  const bulk = bulkOf(sorted.filter((value) => value !== code));
  return bulk && nearest > FAR_SPREADS * bulk.spread ? rows : [];
}

function findGlitches(values: Float64Array, sorted: Float64Array): number[] {
  const bulk = bulkOf(sorted);
  if (!bulk) return [];
  const margin = FAR_SPREADS * bulk.spread;
  const [floor, ceiling] = [bulk.low - margin, bulk.high + margin];
  const rows: number[] = [];
  for (let from = 0; from < values.length; from++) {
    if (!(values[from] < floor || values[from] > ceiling)) continue;
    let to = from + 1;
    while (values[to] < floor || values[to] > ceiling) to++;
    const leapIn = Math.abs(values[from] - values[from - 1]);
    const leapOut = Math.abs(values[to - 1] - values[to]);
    const isGradual = leapIn < bulk.spread || leapOut < bulk.spread;
    if (to - from <= LONGEST_GLITCH && !isGradual) {
      for (let row = from; row < to; row++) rows.push(row);
    }
    from = to;
  }
  return rows;
}

/** A run that is long enough to be stuck holds two successive ones of these probes. */
function mayBeStuck(values: Float64Array): boolean {
  const stride = SHORTEST_STUCK / 2;
  for (let row = stride; row < values.length; row += stride) {
    if (values[row] === values[row - stride] && values[row] === values[row - 1]) return true;
  }
  return false;
}

function findStuck(values: Float64Array): BadReadings['stuck'] {
  if (!mayBeStuck(values)) return [];
  const { from: least, to: greatest } = extentOf(values);
  const runs: { from: number; to: number }[] = [];
  let [stuckRows, otherRepeats] = [0, 0];
  for (let from = 0, to = 1; from < values.length; from = to++) {
    while (to < values.length && values[to] === values[from]) to++;
    // Resting at a limit, as a closed valve does, is a measurement.
    const isAtLimit = values[from] === least || values[from] === greatest;
    if (to - from < SHORTEST_STUCK || isAtLimit) otherRepeats += isAtLimit ? 0 : to - from - 1;
    else {
      runs.push({ from: from + 1, to: to - 1 });
      stuckRows += to - from;
    }
  }
  const otherRows = values.length - stuckRows;
  return stuckRows < otherRows && otherRepeats < 0.2 * otherRows ? runs : [];
}

function seekBadReadings(values: Float64Array): BadReadings {
  const sorted = sortedSample(values);
  const codes = Object.values(extentOf(values))
    .map((value) => ({ value, rows: codeRows(values, sorted, value) }))
    .filter(({ rows }) => rows.length > 0);
  if (codes.length === 0) {
    return { codes, glitches: findGlitches(values, sorted), stuck: findStuck(values) };
  }
  const rest = withoutBadReadings(values, { codes, glitches: [], stuck: [] });
  return { codes, glitches: findGlitches(rest, sortedSample(rest)), stuck: findStuck(rest) };
}

/** One query asks for several purposes. */
const known = new WeakMap<Float64Array, BadReadings>();

export function findBadReadings(values: Float64Array): BadReadings {
  return remembered(known, values, () => seekBadReadings(values));
}

/** The values with NaN at those rows; the same array if there are none. */
export function withoutBadReadings(values: Float64Array, bad: BadReadings): Float64Array {
  if (bad.glitches.length + bad.codes.length + bad.stuck.length === 0) return values;
  const kept = values.slice();
  for (const rows of [bad.glitches, ...bad.codes.map((code) => code.rows)]) {
    for (const row of rows) kept[row] = NaN;
  }
  for (const { from, to } of bad.stuck) kept.fill(NaN, from, to + 1);
  return kept;
}
