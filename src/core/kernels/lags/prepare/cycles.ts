import { greatest } from 'd3-array';
import { clamp } from '../../../base/numbers';
import { portion, type Work } from '../../../base/work';
import { bridgeGaps } from './grid';
import { periodOfRepeats } from './repeats';
import { Signal } from './signal';
import { LEAST_PROMINENCE, spectralLines, type SpectralLine } from './spectral-lines';
import { runningSums, varianceOf } from './statistics';

/** A pattern that repeats. Lengths are in cells. */
export interface Cycle {
  readonly period: number;
  /** Where its sine has a crest, near the middle of the record. */
  readonly crest: number;
  /** The standard error of `crest`. */
  readonly error: number;
  /** The part of the series' variance that its sine holds. */
  readonly share: number;
}

const MOST_LINES = 3;
/** A longer period is taken for the fundamental if it has this share of the greatest power. */
const FUNDAMENTAL_POWER = 0.3;
const MOST_PHASES = 2048;
/** Trials of a period, as the turns that it would gain or lose over the record. */
const SLIPS = [-0.04, -0.02, -0.01, 0.01, 0.02, 0.04];

function fundamentalOf(lines: readonly SpectralLine[]): SpectralLine | undefined {
  const most = greatest(lines, (line) => line.power)?.power ?? 0;
  return lines.find((line) => line.power >= FUNDAMENTAL_POWER * most);
}

/** The cells less their mean over one period, so that no drift leaks into the pattern. */
function swingsOf(cells: Float64Array, period: number): Float64Array {
  const sums = runningSums(bridgeGaps(cells));
  const width = Math.round(period);
  const swings = new Float64Array(cells.length);
  for (let i = 0; i < cells.length; i++) {
    const from = clamp(i - (width >> 1), 0, cells.length - width);
    swings[i] = cells[i] - (sums[from + width] - sums[from]) / width;
  }
  return swings;
}

/** Calls `visit` with the cosine and sine of each cell's phase, counted from the middle cell. */
function eachPhase(
  length: number,
  period: number,
  visit: (i: number, cos: number, sin: number) => void,
): void {
  const angle = (2 * Math.PI) / period;
  const [turnCos, turnSin] = [Math.cos(angle), Math.sin(angle)];
  let cos = Math.cos((angle * length) / 2);
  let sin = -Math.sin((angle * length) / 2);
  for (let i = 0; i < length; i++) {
    visit(i, cos, sin);
    const next = cos * turnCos - sin * turnSin;
    sin = sin * turnCos + cos * turnSin;
    cos = next;
  }
}

/** The weights of a cosine and a sine, by least squares over the present cells. */
function fitSine(swings: Float64Array, period: number): [number, number] {
  const sums = { cc: 1e-6, ss: 1e-6, cs: 0, c: 0, s: 0 };
  eachPhase(swings.length, period, (i, cos, sin) => {
    if (Number.isNaN(swings[i])) return;
    sums.cc += cos * cos;
    sums.ss += sin * sin;
    sums.cs += cos * sin;
    sums.c += cos * swings[i];
    sums.s += sin * swings[i];
  });
  const { cc, ss, cs, c, s } = sums;
  const determinant = cc * ss - cs * cs;
  return [(c * ss - s * cs) / determinant, (s * cc - c * cs) / determinant];
}

function phaseOf(cell: number, period: number, phases: number): number {
  const turns = cell / period + 0.5 / phases;
  return Math.floor((turns - Math.floor(turns)) * phases);
}

/** The mean at each phase of a period, and the sum of squares that those means explain. */
function fold(
  swings: Float64Array,
  period: number,
  phases: number,
): { means: Float64Array; explained: number } {
  const sums = new Float64Array(phases);
  const counts = new Float64Array(phases);
  for (let i = 0; i < swings.length; i++) {
    if (Number.isNaN(swings[i])) continue;
    const phase = phaseOf(i, period, phases);
    sums[phase] += swings[i];
    counts[phase]++;
  }
  const means = sums.map((sum, phase) => (counts[phase] > 1 ? sum / counts[phase] : 0));
  return { means, explained: means.reduce((total, mean, phase) => total + mean * sums[phase], 0) };
}

/** Whole turns of a whole period need one mean a cell; others need finer phases, if they can fill them. */
function phasesFor(period: number, length: number): number {
  const perCell = clamp(Math.floor(length / period / 16), 1, 8);
  return Math.min(MOST_PHASES, Math.round(period) * perCell);
}

function* sharpenPeriod(swings: Float64Array, rough: number): Work<number> {
  const turns = swings.length / rough;
  const phases = phasesFor(rough, swings.length);
  let best = { period: rough, explained: -1 };
  for (const period of [
    Math.round(rough),
    rough,
    ...SLIPS.map((slip) => rough * (1 + slip / turns)),
  ]) {
    // Most cycles are a whole number of rows, so that one wins a near tie.
    const bonus = Number.isInteger(period) ? 1.005 : 1;
    const explained = bonus * fold(swings, period, phases).explained;
    if (explained > best.explained) best = { period, explained };
    yield 0;
  }
  return best.period;
}

/** Takes a cycle out, whatever its shape: first its sine, and then the mean of what is left at each phase. */
function* takeOut(
  cells: Float64Array,
  line: Omit<SpectralLine, 'power'>,
  variance: number,
): Work<{ cycle: Cycle; rest: Float64Array }> {
  const swings = swingsOf(cells, line.period);
  const period = yield* sharpenPeriod(swings, line.period);
  const [ofCos, ofSin] = fitSine(swings, period);
  const rest = cells.slice();
  eachPhase(cells.length, period, (i, cos, sin) => {
    rest[i] -= ofCos * cos + ofSin * sin;
    swings[i] -= ofCos * cos + ofSin * sin;
  });
  yield 0;
  const phases = phasesFor(period, cells.length);
  const { means } = fold(swings, period, phases);
  for (let i = 0; i < rest.length; i++) rest[i] -= means[phaseOf(i, period, phases)];
  const cellsPerRadian = period / (2 * Math.PI);
  const crest = cells.length / 2 + Math.atan2(ofSin, ofCos) * cellsPerRadian;
  const error = cellsPerRadian / Math.sqrt(2 * line.prominence);
  const share = Math.min(1, (ofCos ** 2 + ofSin ** 2) / 2 / variance);
  return { cycle: { period, crest, error, share }, rest };
}

/** A period that may be a whole number of an earlier one, as a week is of days, is taken to be. */
function inStepWith(cycles: readonly Cycle[], period: number, length: number): number {
  const multiples = cycles.map((cycle) => cycle.period * Math.round(period / cycle.period));
  return (
    multiples.find((multiple) => Math.abs(length / multiple - length / period) < 0.3) ?? period
  );
}

/** The cycles of centred cells, greatest share first, and what is left without them. */
export function* separateCycles(
  cells: Float64Array,
): Work<{ cycles: Cycle[]; rest: Float64Array; course: Signal }> {
  const cycles: Cycle[] = [];
  let rest = cells;
  function* remove(line: Omit<SpectralLine, 'power'>): Work<void> {
    const taken = yield* takeOut(rest, line, varianceOf(cells));
    cycles.push(taken.cycle);
    rest = taken.rest;
  }
  while (cycles.length < MOST_LINES) {
    const line = fundamentalOf(yield* spectralLines(bridgeGaps(rest)));
    if (!line) break;
    yield* remove({ ...line, period: inStepWith(cycles, line.period, cells.length) });
  }
  let course = new Signal(rest, true);
  const period = yield* portion(periodOfRepeats(course), 0, 0);
  if (period) {
    yield* remove({ period, prominence: LEAST_PROMINENCE });
    course = new Signal(rest, true);
  }
  return { cycles: cycles.sort((a, b) => b.share - a.share), rest, course };
}
