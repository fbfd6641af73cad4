import { median, range } from 'd3-array';
import { extentOf } from '../../../series/interval';
import type { Prepared } from '../prepare/prepared';
import { quantileOf, sortedSample } from '../prepare/statistics';
import { aligned, correlationOf } from './aligned';

/** All that a series does: go to another steady level, as in a step test, or go there and back. */
export type LoneEvent = 'step' | 'pulse';

const PARTS = 8;
/** Beside a lone event, a series usually moves by less than this part of its range. */
const QUIET = 0.06;
/** In deviations of one part's r. The median of all parts strays less than half as far. */
const BEYOND_CHANCE = 1.5;

/** How often values go from the lowest third of their range to the highest, or back. */
function countMoves(cells: Float64Array, least: number, swing: number): number {
  let [moves, side] = [0, 0];
  for (let i = 0; i < cells.length && moves <= 2; i++) {
    const height = (cells[i] - least) / swing;
    const now = height < 1 / 3 ? -1 : height > 2 / 3 ? 1 : side;
    if (now === -side && side !== 0) moves++;
    side = now;
  }
  return moves;
}

function loneEventIn(cells: Float64Array): LoneEvent | undefined {
  const { from: least, to: greatest } = extentOf(cells);
  const moves = countMoves(cells, least, greatest - least);
  const length = Math.floor(cells.length / PARTS);
  if (moves === 0 || moves > 2 || length < 2) return undefined;
  const quiet = range(0, PARTS * length, length)
    .map((from) => sortedSample(cells.subarray(from, from + length)))
    .filter((part) => quantileOf(part, 0.9) - quantileOf(part, 0.1) < QUIET * (greatest - least));
  if (quiet.length <= PARTS / 2) return undefined;
  return moves === 1 ? 'step' : 'pulse';
}

/** A series is asked once for each pair that it is in. */
const knownEvents = new WeakMap<Prepared, LoneEvent | undefined>();

function eventOf(series: Prepared): LoneEvent | undefined {
  if (!knownEvents.has(series)) knownEvents.set(series, loneEventIn(series.grid.cells));
  return knownEvents.get(series);
}

export function loneEventOf([a, b]: readonly Prepared[]): LoneEvent | undefined {
  const event = eventOf(a);
  return event && event === eventOf(b) ? event : undefined;
}

/**
 * Whether most parts of the record bear a link out, and not just the one with the event.
 * It looks at plain changes, as taking a cycle out of a step leaves the same ripple in any two.
 */
export function holdsThroughout(pair: readonly Prepared[], lag: number, width: number): boolean {
  const [a, b] = aligned(pair[0].grid.cells, pair[1].grid.cells, Math.round(lag)).map((cells) =>
    cells.subarray(width).map((cell, i) => cell - cells[i] || 0),
  );
  const length = Math.floor(a.length / PARTS);
  const usual = median(range(PARTS), (part) => {
    const [from, to] = [part * length, (part + 1) * length];
    return correlationOf(a.subarray(from, to), b.subarray(from, to)) || 0;
  });
  return Math.abs(usual ?? 0) * Math.sqrt(length / width) > BEYOND_CHANCE;
}
