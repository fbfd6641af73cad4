import { InputError } from '../../base/errors';
import { formatCount } from '../../base/format';
import { portion, type Work } from '../../base/work';
import { matrixProfile, type Profile } from '../../kernels/profile/matrix-profile';
import { varyingWindows, type Windows } from '../../kernels/profile/window-runs';
import { isOn, numberOf } from '../../query/parameters';
import { usualLengths, writeDuration } from '../../series/duration';
import { spanOf } from '../../series/interval';
import { outageTest, spacingOf } from '../../series/spacing';
import type { Context, Outcome } from '../common/outcome';
import { STEP } from '../common/parameters';
import { prepareAlone, type Prepared } from '../common/prepare-alone';
import { chooseWindow } from './choose-window';
import { BY_SHAPE, WINDOW } from './parameters';

/** A series with its matrix profile. */
export interface Survey {
  readonly context: Context;
  readonly points: Prepared;
  readonly windows: Windows;
  /** The usable windows that are not constant. Only these can be found. */
  readonly candidates: Uint8Array;
  readonly acrossOutages: number;
  readonly profile: Profile;
  /** Why the window is what it is, where the query does not name it. */
  readonly reason?: string;
  /** It is the first answer, at a coarser step. */
  readonly isRough: boolean;
}

export interface Discovery<Found extends Outcome> {
  /** Whether a constant window can be another's neighbour, when they are compared by values. */
  readonly admitsFlats: boolean;
  /** The share of the work that is left once the profile is known. */
  readonly laterShare: number;
  conclude(survey: Survey): Work<Found>;
}

/** From this many points on, a first answer comes from at most ROUGH_POINTS. */
const [LONG_SERIES, ROUGH_POINTS] = [30_000, 10_000];
const FEWEST_ROUGH_WINDOW = 6;
/** About an hour of work. */
const MOST_POINTS = 2_000_000;

function* surveyed(
  context: Context,
  points: Prepared,
  window: number,
  admitsFlats: boolean,
): Work<Omit<Survey, 'context' | 'isRough'>> {
  const { values, times } = points;
  const normalize = isOn(context.settings, BY_SHAPE);
  const candidates = varyingWindows(values, window);
  const usable = admitsFlats && !normalize ? candidates.slice().fill(1) : candidates;
  const bridges = outageTest(times);
  let acrossOutages = 0;
  for (let start = 0; start < usable.length; start++) {
    if (!bridges(start, start + window - 1)) continue;
    usable[start] = candidates[start] = 0;
    acrossOutages++;
  }
  const windows = { values, window, normalize, usable };
  return { points, windows, candidates, acrossOutages, profile: yield* matrixProfile(windows) };
}

function* roughSurvey(
  context: Context,
  exact: Prepared,
  window: number,
  admitsFlats: boolean,
): Work<Omit<Survey, 'isRough'> | undefined> {
  const [input] = context.inputs;
  const { step } = spacingOf(exact.times);
  const { from, to } = spanOf(exact.times);
  const least = (step * exact.values.length) / ROUGH_POINTS;
  // Between long outages, a grid this fine would be mostly empty and very long.
  const [coarse] = usualLengths(input.axis, Math.max(least, (to - from) / MOST_POINTS), to - from);
  if (!coarse) return undefined;
  const settings = { ...context.settings, [STEP.name]: writeDuration(input.axis, coarse) };
  const points = yield* prepareAlone(input, context.where, settings);
  const roughWindow = Math.max(FEWEST_ROUGH_WINDOW, Math.round((window * step) / coarse));
  const rough = { ...context, settings };
  return { ...(yield* surveyed(rough, points, roughWindow, admitsFlats)), context: rough };
}

export function* discover<Found extends Outcome>(
  context: Context,
  { admitsFlats, laterShare, conclude }: Discovery<Found>,
): Work<Found> {
  const { inputs, where, settings, remember } = context;
  const early = <T>(work: Work<T>): Work<T> => portion(work, 0, 0);
  const points = yield* remember('points', null, () =>
    early(prepareAlone(inputs[0], where, settings)),
  );
  const { length } = points.values;
  if (length > MOST_POINTS) {
    throw new InputError(
      `Comparing every stretch of ${formatCount(length)} points with every other would take ` +
        `hours; the limit is ${formatCount(MOST_POINTS)}. Use a step or a time range.`,
    );
  }
  const { window, reason } =
    WINDOW.name in settings
      ? { window: numberOf(settings, WINDOW), reason: undefined }
      : yield* remember('window', null, () => early(chooseWindow(inputs[0].axis, points)));

  const exact = yield* remember('profile', [window, isOn(settings, BY_SHAPE)], function* () {
    const rough =
      length > LONG_SERIES && (yield* early(roughSurvey(context, points, window, admitsFlats)));
    if (rough) {
      const first = yield* early(conclude({ ...rough, isRough: true }));
      context.publish(() => first);
    }
    return yield* portion(surveyed(context, points, window, admitsFlats), 0, 1 - laterShare);
  });
  return yield* portion(conclude({ ...exact, context, reason, isRough: false }), 1 - laterShare, 1);
}
