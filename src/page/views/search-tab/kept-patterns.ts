import * as v from 'valibot';
import { roundToDigits } from '../../../core/base/numbers';
import { STEP } from '../../../core/functions/common/parameters';
import { stretchedTo } from '../../../core/series/stretch';
import { toSeconds, usualLengths, writeDuration } from '../../../core/series/duration';
import { extentOf } from '../../../core/series/interval';
import type { Axis } from '../../../core/series/table';

/** "Forget everything" removes every key that starts so. */
const KEY = 'warpline.patterns';
const VERSION = 1;
export const KEPT_POINTS = 256;
/** A pattern goes into the query as a list; one that would be longer gets a step. */
const MOST_LISTED_POINTS = 1_000;
const LEVELS = 10_000;

const KeptPattern = v.object({
  name: v.string(),
  /** At most KEPT_POINTS, evenly spread over the pattern. */
  values: v.pipe(v.array(v.pipe(v.number(), v.finite())), v.minLength(2)),
  /** How many points it had, which is its length where either file has no clock. */
  points: v.pipe(v.number(), v.minValue(2), v.finite()),
  seconds: v.nullable(v.pipe(v.number(), v.minValue(0), v.finite())),
});
const Stored = v.object({ version: v.literal(VERSION), patterns: v.array(KeptPattern) });

export type KeptPattern = v.InferOutput<typeof KeptPattern>;

/** Throws where the store holds what this version cannot read, so that nothing overwrites it. */
export function readPatterns(storage: Storage): KeptPattern[] {
  const text = storage.getItem(KEY);
  return text === null ? [] : v.parse(Stored, JSON.parse(text)).patterns;
}

/** Keeps a pattern under a name, in place of any other of that name. Null forgets it. */
export function keepPattern(
  storage: Storage,
  name: string,
  pattern: KeptPattern | null,
): KeptPattern[] {
  const others = readPatterns(storage).filter((each) => each.name !== name);
  const patterns = pattern ? [...others, { ...pattern, values: rounded(pattern.values) }] : others;
  storage.setItem(KEY, JSON.stringify({ version: VERSION, patterns }));
  return patterns;
}

function rounded(values: ArrayLike<number>): number[] {
  const { from, to } = extentOf(values);
  const unit = 10 ** Math.ceil(Math.log10((to - from || 1) / LEVELS));
  return Array.from(values, (value) => roundToDigits(Math.round(value / unit) * unit, 14));
}

/** A kept pattern as a list that lasts as long on another series, whose points are `step` apart. */
export function listFor(
  { values, points, seconds }: KeptPattern,
  axis: Axis,
  step: number,
): { values: number[]; settings: Record<string, string> } {
  const stepSeconds = toSeconds(axis, step);
  const duration = step * (seconds && stepSeconds ? seconds / stepSeconds : points - 1);
  const isLong = duration / step > MOST_LISTED_POINTS;
  const [coarse = duration / KEPT_POINTS] = usualLengths(
    axis,
    duration / MOST_LISTED_POINTS,
    duration,
  );
  const length = Math.max(2, 1 + Math.round(duration / (isLong ? coarse : step)));
  return {
    values: rounded(stretchedTo(Float64Array.from(values), length)),
    settings: isLong ? { [STEP.name]: writeDuration(axis, coarse) } : {},
  };
}
