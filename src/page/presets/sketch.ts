import { clamp, roundToDigits } from '../../core/base/numbers';
import { usualLengths, writeDuration } from '../../core/series/duration';
import { extentOf, hull, type Interval } from '../../core/series/interval';
import { STEP } from '../../core/functions/common/parameters';
import { axisOf, seriesInputs, type Draft } from '../../core/functions/draft';
import {
  FEWEST_PATTERN_POINTS,
  HEIGHT,
  isAuto,
  K,
  STRETCH,
} from '../../core/functions/top-k/definition';
import { inputFacts, keptAffordable, withSettings } from './edit';
import { stepOf } from '../../core/functions/lengths';

/** A sketch lives in the query, so it stays short; a longer one gets a step. */
const MOST_POINTS = 256;
const DEVIATIONS = 2.5;

/** Heights from 0 to 1, at positions from 0 to 1. */
export const SHAPES: Readonly<Record<string, (x: number) => number>> = {
  Peak: (x) => 0.15 + 0.7 * Math.exp(-40 * (x - 0.5) ** 2),
  Dip: (x) => 0.85 - 0.7 * Math.exp(-40 * (x - 0.5) ** 2),
  Rise: (x) => 0.5 + 0.35 * Math.tanh(10 * (x - 0.5)),
  Fall: (x) => 0.5 - 0.35 * Math.tanh(10 * (x - 0.5)),
};

/** The values at the bottom and the top of the pad: the target's usual ones, and the sketch's. */
export function padLevels(draft: Draft, values: readonly number[] = []): Interval {
  const { mean = 0, deviation = 0 } = seriesInputs(draft)[0]?.series ?? {};
  const reach = DEVIATIONS * deviation || 1;
  return hull({ from: (mean || 0) - reach, to: (mean || 0) + reach }, extentOf(values));
}

/** The value at a height on the pad, in no more digits than the pad can tell apart. */
export function levelAt({ from, to }: Interval, height: number): number {
  const unit = 10 ** Math.floor(Math.log10((to - from) / 100));
  return roundToDigits(Math.round((from + height * (to - from)) / unit) * unit, 14);
}

export function shapeValues(draft: Draft, shape: (x: number) => number, length: number): number[] {
  const levels = padLevels(draft);
  return Array.from({ length }, (_, index) => levelAt(levels, shape(index / (length - 1))));
}

/** How long one point of a sketch lasts, since a list is never resampled. */
export function pointLength(draft: Draft): number {
  return stepOf(draft) ?? (seriesInputs(draft)[0]?.series.step || 1);
}

function withList(draft: Draft, index: number, values: readonly number[]): Draft {
  return { ...draft, inputs: draft.inputs.with(index, { kind: 'list', values }) };
}

export function withFirstSketch(draft: Draft, index: number): Draft {
  const [target, pattern] = inputFacts(draft);
  const length = clamp(Math.min(pattern.length, target.length >> 2), 8, 96);
  const sketched = withList(draft, index, shapeValues(draft, SHAPES.Peak, length));
  // A drawing has a duration that the user sets, but no true height and only roughly the shape.
  const change = isAuto(draft.settings)
    ? { [K.name]: '5', [STRETCH.name]: '1.2', [HEIGHT.name]: null }
    : {};
  const inputs = sketched.inputs.slice(0, index + 1);
  return keptAffordable(withSettings({ ...sketched, inputs }, change));
}

function stretched(values: readonly number[], length: number, levels: Interval): number[] {
  return Array.from({ length }, (_, index) => {
    const position = (index * (values.length - 1)) / (length - 1);
    const [before, after] = [values[Math.floor(position)] ?? 0, values[Math.ceil(position)] ?? 0];
    const value = before + (after - before) * (position % 1);
    return levelAt(levels, (value - levels.from) / (levels.to - levels.from));
  });
}

/** Stretches a sketch to a duration, with a coarser step if it would take too many points. */
export function withDuration(
  draft: Draft,
  index: number,
  values: readonly number[],
  duration: number,
): Draft {
  const axis = axisOf(draft);
  let edited = draft;
  if (duration / pointLength(edited) < FEWEST_PATTERN_POINTS)
    edited = withSettings(edited, { [STEP.name]: null });
  if (duration / pointLength(edited) > MOST_POINTS) {
    const [step = duration / MOST_POINTS] = usualLengths(axis, duration / MOST_POINTS, duration);
    edited = withSettings(edited, { [STEP.name]: writeDuration(axis, step) });
  }
  const length = Math.max(FEWEST_PATTERN_POINTS, Math.round(duration / pointLength(edited)));
  return withList(edited, index, stretched(values, length, padLevels(draft, values)));
}
