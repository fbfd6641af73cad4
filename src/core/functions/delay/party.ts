import { InputError } from '../../base/errors';
import { portion, type Work } from '../../base/work';
import type { Comparison } from '../../kernels/lags/compare';
import { compareSubjects, Subject } from '../../kernels/lags/subject';
import { isOn, type Settings } from '../../query/parameters';
import { lengthOnAxis, parseDuration } from '../../series/duration';
import { spacingOf } from '../../series/spacing';
import type { Axis, Points } from '../../series/table';
import type { Context } from '../common/outcome';
import { STEP } from '../common/parameters';
import { inputRows, prepareAlone } from '../common/prepare-alone';
import { preparePaired } from '../common/prepare-paired';
import { CLEAN, DECYCLE, LONGEST_DELAY, MULTISCALE } from './definition';
import { placeOf, plainTimeline, ticksOf, timeAt, timelineOf, type Timeline } from './timeline';

/** One of the series that are compared, with what has been worked out about it. */
export class Party {
  readonly timeline: Timeline;
  private readonly subjects = new Map<string, Subject>();

  /** `mostCells` trades precision on a long record for speed. */
  constructor(
    readonly name: string,
    axis: Axis,
    readonly points: Points,
    private readonly settings: Settings,
    private readonly mostCells?: number,
  ) {
    this.timeline = timelineOf(axis, points.times);
  }

  /** The series with its times counted in ticks of some length on a timeline. */
  subjectOn({ unit }: Timeline, tick: number): Subject {
    const key = `${unit} ${tick}`;
    const known = this.subjects.get(key);
    if (known) return known;
    const own = ticksOf({ axis: this.timeline.axis, unit }, this.points.times);
    const times = own.tick === tick ? own.ticks : own.ticks.map((time) => (time * own.tick) / tick);
    const treatment = {
      leavesOutBadReadings: isOn(this.settings, CLEAN),
      removesCycles: isOn(this.settings, DECYCLE),
    };
    const subject = new Subject({ times, values: this.points.values }, treatment, this.mostCells);
    this.subjects.set(key, subject);
    return subject;
  }
}

/** Two parties, and what came of comparing them. */
export interface Trial {
  readonly parties: readonly [Party, Party];
  readonly subjects: readonly Subject[];
  readonly timeline: Timeline;
  /** The length, in the timeline's unit, of 1 on the subjects' times. */
  readonly tick: number;
  /** Whether `comparison` has the two in the other order. */
  readonly isSwapped: boolean;
  /** Absent where a subject has an obstacle. */
  readonly comparison?: Comparison;
}

/** A step's mean bears the time of the step's start, but belongs where its rows lie. */
function centredTimes(starts: Float64Array, rows: Float64Array): Float64Array {
  if (rows.length <= starts.length || starts.length < 2) return starts;
  const { step } = spacingOf(starts);
  let offset = 0;
  for (let row = 0; row < rows.length; row++) offset += (rows[row] - starts[0] + step) % step;
  return starts.map((start) => start + offset / rows.length);
}

export function* partyOf(
  { inputs, where, settings }: Context,
  index: number,
  mostCells?: number,
): Work<Party> {
  const input = inputs[index];
  const points = yield* portion(prepareAlone(input, where, settings), 0, 0);
  const times =
    STEP.name in settings
      ? centredTimes(points.times, inputRows(input, where).times)
      : points.times;
  return new Party(input.label, input.axis, { times, values: points.values }, settings, mostCells);
}

/** The two inputs of a function. A list has no times, so it is paired with the other by position. */
export function* partiesOf(context: Context, mostCells?: number): Work<[Party, Party]> {
  const { inputs, settings } = context;
  if (inputs.every(({ source }) => source.kind === 'series')) {
    return [yield* partyOf(context, 0, mostCells), yield* partyOf(context, 1, mostCells)];
  }
  const { axis, times, a, b } = yield* portion(preparePaired(context), 0, 0);
  const party = (index: number, values: Float64Array): Party =>
    new Party(inputs[index].label, axis, { times, values }, settings, mostCells);
  return [party(0, a), party(1, b)];
}

function sharedTimeline(a: Party, b: Party): Timeline {
  const [first, second] = [a.timeline, b.timeline];
  if ((first.axis.kind === 'clock') !== (second.axis.kind === 'clock')) {
    const [timed, untimed] = first.axis.kind === 'clock' ? [a, b] : [b, a];
    throw new InputError(
      `${timed.name} has dates and ${untimed.name} has none, so there is no delay between them. ` +
        'Change a time column in the import settings.',
    );
  }
  if (first.unit === second.unit) return first;
  // Where only one axis has a unit, the numbers of both are taken to be in it.
  return plainTimeline(first.unit === 's' ? first.axis : second.axis);
}

/** The query's longest delay, in the timeline's unit. */
export function longestDelayOf(settings: Settings, a: Party, b: Party): number {
  if (!(LONGEST_DELAY.name in settings)) return Infinity;
  const duration = parseDuration(settings[LONGEST_DELAY.name]) ?? { size: 0, hasUnit: false };
  const timeline = sharedTimeline(a, b);
  const isCalendar = timeline.unit === 'months' || timeline.unit === 'working days';
  const [finer, coarser] = [a, b]
    .map(({ points }) => spacingOf(points.times))
    .sort((p, q) => p.step - q.step);
  const row = coarser.even ? coarser.step : finer.step;
  const length = duration.hasUnit ? lengthOnAxis(timeline.axis, duration) : duration.size * row;
  if (length === null) {
    throw new InputError(
      'These rows have no known spacing in time, so maxLag is a number of rows. For a duration, ' +
        'give the table a sampling interval in its import settings.',
    );
  }
  return isCalendar
    ? Math.round(length / (timeAt(timeline, 1) - timeAt(timeline, 0)))
    : placeOf(timeline, length);
}

/** `maxLag` is in the timeline's unit. The two are compared in the order of their names, so that swapping them changes only signs. */
export function* tryPair(
  a: Party,
  b: Party,
  settings: Settings,
  { maxLag, pairs }: { maxLag: number; pairs: number },
): Work<Trial> {
  const timeline = sharedTimeline(a, b);
  const { tick } = ticksOf(timeline, new Float64Array());
  const subjects = [a, b].map((party) => party.subjectOn(timeline, tick));
  const isSwapped = a.name > b.name;
  const trial = { parties: [a, b] as const, subjects, timeline, tick, isSwapped };
  if (subjects.some(({ obstacle }) => obstacle)) return trial;
  const [first, second] = isSwapped ? subjects.toReversed() : subjects;
  const question = { maxLag: maxLag / tick, pairs, isMultiscale: isOn(settings, MULTISCALE) };
  return { ...trial, comparison: yield* compareSubjects(first, second, question) };
}
