import { portion, type Work } from '../../../base/work';
import { extentOf } from '../../../series/interval';
import { periodogram } from '../../correlation/periodogram';
import { blockMeans, quantileOf, vertexOf } from './statistics';

/** A sharp peak of the periodogram. */
export interface SpectralLine {
  /** In cells. */
  readonly period: number;
  readonly power: number;
  /** Its power over that of the frequencies around it. */
  readonly prominence: number;
}

const MOST_POINTS = 8192;
const FEWEST_POINTS = 36;
const FEWEST_TURNS = 2.8;
export const LEAST_PROMINENCE = 30;
/** Distances in frequency are in turns over the whole record. A Hann taper spreads a line by 2. */
const LINE_WIDTH = 2;
const FEW_TURNS = 3;
const SURROUNDINGS = 24;
/** Weaker lines, beside the strongest frequency, are rounding error. */
const LEAST_POWER = 1e-12;

/** The median power on the higher side, so that the edge of a slope is no line. */
function backgroundOf(powers: Float64Array, bin: number, binsPerTurn: number): number {
  const near = Math.round(LINE_WIDTH * binsPerTurn);
  const far = near + Math.round(Math.min(SURROUNDINGS * binsPerTurn, bin));
  const below = powers.slice(Math.max(1, bin - far), Math.max(2, bin - near + 1));
  const above = powers.slice(bin + near, bin + far);
  // The median of the few frequencies below a slow line is too easily low by chance.
  const share = below.length < FEW_TURNS * binsPerTurn ? 1 : 0.5;
  return Math.max(quantileOf(below.sort(), share), quantileOf(above.sort(), 0.5) || 0);
}

/** Whether a bin is a peak that towers over three of four neighbours. This spares most medians. */
function mayBeLine(powers: Float64Array, bin: number, near: number): boolean {
  const power = powers[bin];
  if (power <= powers[bin - 1] || power < powers[bin + 1]) return false;
  let rivals = 0;
  for (let other = bin - 2 * near; other <= bin + 2 * near; other += near) {
    if (other !== bin && other >= 0 && other < powers.length && power < 8 * powers[other]) rivals++;
  }
  return rivals <= 1;
}

function* linesOf(values: Float64Array, width: number): Work<SpectralLine[]> {
  const powers = yield* portion(periodogram(values), 0, 0);
  const binsPerTurn = (2 * powers.length) / values.length;
  const near = Math.round((LINE_WIDTH + 1) * binsPerTurn);
  const floor = LEAST_POWER * extentOf(powers).to;
  const lines: SpectralLine[] = [];
  for (let bin = Math.ceil(FEWEST_TURNS * binsPerTurn); bin < powers.length - 1; bin++) {
    if (!mayBeLine(powers, bin, near) || powers[bin] <= floor) continue;
    const power = powers[bin];
    const prominence = power / backgroundOf(powers, bin, binsPerTurn);
    // Any smooth series swings a few times, so the slowest lines must stand out far more.
    const isSlowest = bin < (FEWEST_TURNS + 0.8) * binsPerTurn;
    if (prominence < (isSlowest ? 10 : 1) * LEAST_PROMINENCE) continue;
    const place =
      bin + vertexOf(Math.log(powers[bin - 1]), Math.log(power), Math.log(powers[bin + 1]));
    const period = (width * 2 * powers.length) / place;
    lines.push({ period, power: power / values.length ** 2, prominence });
  }
  return lines;
}

/**
 * The lines of a series with no gaps, longest period first. A long series is averaged down for its
 * slow cycles, and its first part is searched for the fast ones.
 */
export function* spectralLines(values: Float64Array): Work<SpectralLine[]> {
  if (values.length < FEWEST_POINTS) return [];
  const width = Math.ceil(values.length / MOST_POINTS);
  const slow = yield* linesOf(blockMeans(values, width), width);
  if (width === 1) return slow;
  const fast = yield* linesOf(values.subarray(0, MOST_POINTS / 2), 1);
  const border = 4 * width;
  return [
    ...slow.filter(({ period }) => period >= border),
    ...fast.filter(({ period }) => period < border),
  ];
}
