import type { Piece, Task } from '../../base/share';
import { canShare, sharedCopyOf } from '../../base/shared-copy';
import { spread } from '../../base/spread';
import type { Work } from '../../base/work';
import { SLICE_CELLS, VALUE_CELLS } from './effort';
import { GROUP_LANES, groupEffort, type Grain } from './grains';
import { shapeBounds } from './shape-bounds';
import { LANES, shapeDistances, windowEffort } from './window-warper';

/** A way to score windows: by bounds at a grain, or without one by their distances. */
export interface Scoring {
  /** Normalised for bounds, and as given for distances. */
  readonly pattern: Float64Array;
  readonly band: number;
  readonly grain?: Grain;
}

interface Stretches {
  readonly values: Float64Array;
  readonly starts: Int32Array;
}

export type ScorePiece = Piece<Scoring & Stretches, Float64Array>;

export const scoreTask: Task<Scoring & Stretches, Float64Array> = {
  name: 'scoreWindows',
  run: ({ values, pattern, band, starts, grain }) =>
    grain
      ? shapeBounds(values, pattern, band, starts, grain)
      : shapeDistances(values, pattern, band, starts),
};

/** The number of starts that cost no more than one. */
export function lanesOf({ grain }: Scoring): number {
  return grain ? GROUP_LANES : LANES;
}

/** The effort for one start. */
export function effortOf({ pattern: { length }, band, grain }: Scoring): number {
  return grain ? groupEffort(length, band, grain) : windowEffort(length, band);
}

/** The batches of lanes that make up a task of a millisecond or two. */
export function batchesInTask(scoring: Scoring): number {
  return Math.ceil(SLICE_CELLS / 2 / (lanesOf(scoring) * effortOf(scoring)));
}

/** Whether scoring a group that lies by itself costs well more than sending its points. */
export function isWorthSending(target: Float64Array, scoring: Scoring): boolean {
  return canShare(target) || effortOf(scoring) >= 2 * VALUE_CELLS * scoring.pattern.length;
}

/** Copies just the stretches at some rising starts. */
function pack(target: Float64Array, starts: Int32Array, length: number): Stretches {
  const places = new Int32Array(starts.length);
  for (let index = 1; index < starts.length; index++) {
    places[index] = places[index - 1] + Math.min(length, starts[index] - starts[index - 1]);
  }
  const lastLength = Math.min(length, target.length - starts[starts.length - 1]);
  const values = new Float64Array(places[starts.length - 1] + lastLength);
  for (let first = 0, last = 0; last < starts.length; last++) {
    if (last + 1 < starts.length && starts[last + 1] <= starts[last] + length) continue;
    values.set(target.subarray(starts[first], starts[last] + length), places[first]);
    first = last + 1;
  }
  return { values, starts: places };
}

/** What `scoreTask` needs for the windows, or their groups, at rising starts. */
export function inputFor(
  target: Float64Array,
  scoring: Scoring,
  starts: Int32Array,
  travels: boolean,
): Scoring & Stretches {
  if (!travels) return { ...scoring, values: target, starts };
  if (canShare(target)) return { ...scoring, values: sharedCopyOf(target), starts };
  const length = scoring.pattern.length + (scoring.grain?.size ?? 1) - 1;
  return { ...scoring, ...pack(target, starts, length) };
}

/** Scores the windows, or their groups, at rising starts, and hands the scores over in portions. */
export function* scoreWindows(
  target: Float64Array,
  scoring: Scoring,
  starts: Int32Array,
  receive: (starts: Int32Array, scores: Float64Array) => void,
): Work<void> {
  const each = lanesOf(scoring) * batchesInTask(scoring);
  const startsOf = (task: number): Int32Array => starts.subarray(task * each, (task + 1) * each);
  const count = Math.ceil(starts.length / each);
  const inputAt = (task: number, travels: boolean): Scoring & Stretches =>
    inputFor(target, scoring, startsOf(task), travels);
  if (isWorthSending(target, scoring)) {
    return yield* spread(scoreTask, count, inputAt, (scores, at) => receive(startsOf(at), scores));
  }
  for (let task = 0; task < count; task++) {
    receive(startsOf(task), yield* scoreTask.run(inputAt(task, false)));
    yield 0;
  }
}
