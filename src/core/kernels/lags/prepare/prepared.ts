import type { Work } from '../../../base/work';
import type { Points } from '../../../series/table';
import { findBadReadings, withoutBadReadings, type BadReadings } from './bad-readings';
import { separateCycles, type Cycle } from './cycles';
import { dither, seedOf } from './dither';
import { onGrid, type Grid, type Logging } from './grid';
import { Signal } from './signal';
import { extentOf } from '../../../series/interval';
import { quantileOf, sortedSample, varianceOf } from './statistics';

export interface Treatment {
  readonly leavesOutBadReadings: boolean;
  readonly removesCycles: boolean;
}

/** One series on a grid, ready to be compared with any other of the same step. */
export interface Prepared {
  readonly logging: Logging;
  readonly bad: BadReadings;
  /** In the series' own units, without bad readings. */
  readonly grid: Grid;
  readonly cycles: readonly Cycle[];
  /** The part of the variance that is left without them. */
  readonly restShare: number;
  /** The ordinary course of the series: no bad readings, no cycles, and wild values clipped. */
  readonly course: Signal;
  /** The same with its spikes and codes put back, in case they are what the two series share. */
  events(): { readonly grid: Grid; readonly signal: Signal };
}

const NO_BAD_READINGS: BadReadings = { glitches: [], codes: [], stuck: [] };

/** Returns a map to about ±1, where squares neither overflow nor vanish. */
function normalizer(cells: Float64Array): (cells: Float64Array) => Float64Array {
  const { from: least, to: greatest } = extentOf(cells);
  const centre = quantileOf(sortedSample(cells), 0.5) ?? least;
  const radius = greatest / 2 - least / 2 || 1;
  return (values) => {
    const normal = new Float64Array(values.length);
    for (let i = 0; i < values.length; i++) normal[i] = values[i] / radius - centre / radius;
    return normal;
  };
}

/** Takes points of which none is missing. */
export function* prepare(
  points: Points,
  step: number,
  logging: Logging,
  treatment: Treatment,
): Work<Prepared> {
  const seeksBad = treatment.leavesOutBadReadings && logging === 'sampled';
  const bad = seeksBad ? findBadReadings(points.values) : NO_BAD_READINGS;
  yield 0;
  const gridWithout = (left: BadReadings): Grid =>
    onGrid({ times: points.times, values: withoutBadReadings(points.values, left) }, step, logging);
  const grid = gridWithout(bad);
  const normalize = normalizer(grid.cells);
  const seed = seedOf(grid.cells);
  const cells = dither(normalize(grid.cells), seed);
  yield 0;
  const { cycles, rest, course } = treatment.removesCycles
    ? yield* separateCycles(cells)
    : { cycles: [], rest: cells, course: new Signal(cells, true) };
  const restShare = rest === cells ? 1 : varianceOf(rest) / varianceOf(cells);

  function putBackEvents(): ReturnType<Prepared['events']> {
    const whole = gridWithout({ ...NO_BAD_READINGS, stuck: bad.stuck });
    const withEvents = normalize(whole.cells);
    for (let i = 0; i < rest.length; i++) {
      if (whole.cells[i] === grid.cells[i]) withEvents[i] = rest[i];
      else withEvents[i] -= cells[i] - rest[i] || 0;
    }
    return { grid: whole, signal: new Signal(withEvents, false) };
  }
  let events: ReturnType<Prepared['events']> | undefined;
  return {
    logging,
    bad,
    grid,
    cycles,
    restShare,
    course,
    events: () => (events ??= putBackEvents()),
  };
}
