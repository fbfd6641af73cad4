import { median, range } from 'd3-array';
import { extentOf } from '../../../series/interval';
import type { Prepared } from '../prepare/prepared';
import { overlapOf } from '../prepare/scales';
import { quantileOf, sortedSample } from '../prepare/statistics';
import { aligned, correlationOf } from './aligned';
import type { Candidate } from './search';

const PARTS = 8;
/** Beside a lone step, a series usually moves by less than this part of the step. */
const QUIET = 0.06;

/** Whether all that a series does is to go from one steady level to another, as in a step test. */
function isLoneStep(cells: Float64Array): boolean {
  const length = Math.floor(cells.length / PARTS);
  const parts = Array.from({ length: PARTS }, (_, part) =>
    sortedSample(cells.subarray(part * length, (part + 1) * length)),
  );
  const step = Math.abs(quantileOf(parts[PARTS - 1], 0.5) - quantileOf(parts[0], 0.5));
  const quiet = parts.filter(
    (part) => quantileOf(part, 0.9) - quantileOf(part, 0.1) < QUIET * step,
  );
  const { from: least, to: greatest } = extentOf(cells);
  return length > 1 && quiet.length > PARTS / 2 && step > (greatest - least) / 2;
}

export function areLoneSteps(pair: readonly Prepared[]): boolean {
  return pair.every(({ grid }) => isLoneStep(grid.cells));
}

/** Whether most parts of the record bear a peak out, and not just the one with a step. */
export function holdsThroughout({ signals, scale, peak }: Candidate): boolean {
  const [a, b] = aligned(signals[0].news(scale).values, signals[1].news(scale).values, peak.lag);
  const length = Math.floor(a.length / PARTS);
  const usual = median(range(0, PARTS * length, length), (from) =>
    correlationOf(a.subarray(from, from + length), b.subarray(from, from + length)),
  );
  return Math.sign(peak.r) * (usual ?? 0) * Math.sqrt(length / overlapOf(scale)) > 1;
}
