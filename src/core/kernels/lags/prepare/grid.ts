import { spacingOf } from '../../../series/spacing';
import { holdingOf } from '../../../series/steps';
import type { Points } from '../../../series/table';

/** A series at even steps. A cell with no reading is NaN. */
export interface Grid {
  /** The time of the first cell. */
  readonly origin: number;
  readonly step: number;
  readonly cells: Float64Array;
}

/** What a series did between its rows: nobody knows, or it kept the last value. */
export type Logging = 'sampled' | 'held';

/** A log of changes is laid on cells this much shorter than its usual wait. */
const CELLS_PER_CHANGE = 256;
const STRAY_SHARE = 0.01;

/** The share of steps that are about the usual one, and their mean. */
function rhythmOf(times: Float64Array): { share: number; step: number } {
  const { step, even } = spacingOf(times);
  const steps = times.length - 1;
  // The mean step is the better measure of a clock that jitters or is rounded.
  if (even) return { share: 1, step: (times[steps] - times[0]) / steps };
  let count = 0;
  let sum = 0;
  for (let i = 0; i < steps; i++) {
    const wait = times[i + 1] - times[i];
    if (Math.abs(wait - step) > step / 3) continue;
    count++;
    sum += wait;
  }
  const share = count / steps;
  return { share, step: share > 0.5 ? sum / count : step };
}

function shareOfChanges(values: Float64Array): number {
  let count = 0;
  for (let i = 1; i < values.length; i++) if (values[i] !== values[i - 1]) count++;
  return count / (values.length - 1);
}

/** The ways in which a series may have been logged, the likelier first. */
export function loggingsOf({ times, values }: Points): Logging[] {
  if (spacingOf(times).even) return ['sampled'];
  if (holdingOf({ times, values }) === 'on change') return ['held'];
  return shareOfChanges(values) > 0.5 && rhythmOf(times).share < 0.5
    ? ['sampled', 'held']
    : ['sampled'];
}

/** The finest step at which a series has something to say. */
export function naturalStep(times: Float64Array, logging: Logging): number {
  const { step } = rhythmOf(times);
  return logging === 'held' ? step / CELLS_PER_CHANGE : step;
}

/** Leaves out a few rows far before or after the rest, as a clock that was not yet set writes. */
export function withoutStrays(points: Points): Points {
  const { times, values } = points;
  const few = Math.floor(times.length * STRAY_SHARE);
  let [from, to] = [0, times.length - 1];
  const span = times[to - few] - times[few];
  while (times[from] < times[few] - span) from++;
  while (times[to] > times[times.length - 1 - few] + span) to--;
  if (to - from + 1 === times.length) return points;
  return { times: times.subarray(from, to + 1), values: values.subarray(from, to + 1) };
}

function lengthOf(times: Float64Array, step: number): number {
  return Math.round((times[times.length - 1] - times[0]) / step) + 1;
}

function heldGrid({ times, values }: Points, step: number): Grid {
  const cells = new Float64Array(lengthOf(times, step));
  for (let cell = 0, row = 0; cell < cells.length; cell++) {
    const time = times[0] + (cell + 1e-6) * step;
    while (row + 1 < times.length && times[row + 1] <= time) row++;
    cells[cell] = values[row];
  }
  return { origin: times[0], step, cells };
}

function sampledGrid({ times, values }: Points, step: number): Grid {
  const spacing = spacingOf(times);
  if (spacing.isExact && spacing.step === step) return { origin: times[0], step, cells: values };
  const cells = new Float64Array(lengthOf(times, step)).fill(NaN);
  let offsets = 0;
  for (let row = 0, last = -1, count = 0; row < times.length; row++) {
    const place = (times[row] - times[0]) / step;
    // Just under a half, so that rounding error cannot scatter rows that lie on a border.
    const cell = Math.floor(place + 0.499);
    offsets += place - cell;
    if (Number.isNaN(values[row])) continue;
    count = cell === last ? count + 1 : 1;
    cells[cell] = count === 1 ? values[row] : cells[cell] + (values[row] - cells[cell]) / count;
    last = cell;
  }
  // A cell's time is that of its rows, which need not lie around its middle.
  return { origin: times[0] + (offsets / times.length) * step, step, cells };
}

export function onGrid(points: Points, step: number, logging: Logging): Grid {
  return logging === 'held' ? heldGrid(points, step) : sampledGrid(points, step);
}

/** Draws a straight line across each gap, so that filters can run through it. Without gaps, no copy. */
export function bridgeGaps(cells: Float64Array): Float64Array {
  if (!cells.includes(NaN)) return cells;
  const bridged = cells.slice();
  let last = -1;
  for (let i = 0; i < cells.length; i++) {
    if (Number.isNaN(cells[i])) continue;
    for (let gap = last + 1; gap < i; gap++) {
      const from = last < 0 ? cells[i] : cells[last];
      bridged[gap] = from + ((cells[i] - from) * (gap - last)) / (i - last);
    }
    last = i;
  }
  return bridged.fill(last < 0 ? 0 : cells[last], last + 1);
}
