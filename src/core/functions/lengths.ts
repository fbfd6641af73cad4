import { InputError } from '../base/errors';
import { plural } from '../base/format';
import type { NumberParameter, Settings } from '../query/parameters';
import { describeLength, lengthOnAxis, parseDuration } from '../series/duration';
import type { Advice } from './common/outcome';
import { STEP } from './common/parameters';
import { axisOf, seriesInputs, type Draft } from './draft';

/** A clock that jitters must not cost an hour of minutes its sixtieth. */
const SLACK = 1.001;

/** The draft's step on its own axis, or null where it has none that fits. */
export function stepOf(draft: Draft): number | null {
  const duration = parseDuration(draft.settings[STEP.name] ?? '');
  return duration && lengthOnAxis(axisOf(draft), duration);
}

/** The parameters that count points, and are given as durations. */
function givenAsDurations({ definition, settings }: Draft): NumberParameter[] {
  return (definition?.parameters ?? [])
    .filter((parameter): parameter is NumberParameter => parameter.type === 'whole')
    .filter(
      ({ name, countsPoints }) => countsPoints && parseDuration(settings[name] ?? '')?.hasUnit,
    );
}

function spacing(draft: Draft): number {
  return stepOf(draft) ?? seriesInputs(draft)[0]?.series.step ?? 0;
}

/** NaN where the rows have no known spacing in time. */
export function pointsIn(draft: Draft, { name }: NumberParameter): number {
  const duration = parseDuration(draft.settings[name]);
  const length = (duration && lengthOnAxis(axisOf(draft), duration)) ?? NaN;
  const points = length / (spacing(draft) || NaN);
  return Math.floor(Math.min(points * SLACK, points + 0.5));
}

/** The draft's settings, with every window, band and lag as a number of points. */
export function settingsInPoints(draft: Draft): Settings {
  const counts = givenAsDurations(draft).map((each) => [each.name, String(pointsIn(draft, each))]);
  return { ...draft.settings, ...Object.fromEntries(counts) };
}

/** Refuses a duration that is no number of points, and tells of one that is so only roughly. */
export function checkLengths(draft: Draft): Advice[] {
  const describe = (points: number): string =>
    describeLength(axisOf(draft), points * spacing(draft));
  return givenAsDurations(draft).flatMap((parameter) => {
    const { name, least } = parameter;
    const points = pointsIn(draft, parameter);
    if (Number.isNaN(points)) {
      throw new InputError(
        `These rows have no known spacing in time, so ${name} is a number of points. For a ` +
          'duration, give the table a sampling interval in its import settings.',
      );
    }
    if (points < least) {
      throw new InputError(
        `The points are ${describe(1)} apart, so ${name} needs at least ${describe(least)}.`,
      );
    }
    if (stepOf(draft) !== null || seriesInputs(draft)[0].series.evenRows) return [];
    const taken = `${plural(points, 'point')}, at the usual spacing of ${describe(1)}`;
    return [{ text: `The rows are unevenly spaced, so ${name} was taken as ${taken}.` }];
  });
}
