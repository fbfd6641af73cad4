import { InputError } from '../base/errors';
import { shorten } from '../base/format';
import { EVERYTHING, intersect, type Interval } from '../series/interval';
import type { Axis } from '../series/table';
import { parseTime, writeTime } from '../series/time-text';
import type { Comparison, Literal } from './syntax';

export function resolveTime(axis: Axis, { text, span }: Literal): number {
  const time = parseTime(axis, text);
  if (time !== null) return time;
  const way =
    axis.kind === 'clock'
      ? 'is not a time. Write a date such as 2020-01-01 00:00:05, or epoch milliseconds.'
      : 'is not a number. This table has no clock, so its times are plain numbers.';
  throw new InputError(`“${shorten(text, 60)}” ${way}`, span);
}

/** The smallest move that changes a number, which turns < into ≤. */
function nudge(time: number): number {
  return Math.max(Math.abs(time) * Number.EPSILON, Number.MIN_VALUE);
}

function intervalOf(axis: Axis, comparison: Comparison): Interval {
  const time = resolveTime(axis, comparison.time);
  switch (comparison.operator) {
    case '<':
      return { from: -Infinity, to: time - nudge(time) };
    case '<=':
      return { from: -Infinity, to: time };
    case '=':
      return { from: time, to: time };
    case '>=':
      return { from: time, to: Infinity };
    case '>':
      return { from: time + nudge(time), to: Infinity };
  }
}

export function resolveCondition(axis: Axis, where: readonly Comparison[]): Interval {
  return where.map((comparison) => intervalOf(axis, comparison)).reduce(intersect, EVERYTHING);
}

/** An end that is infinite needs no comparison. */
export function conditionFor(axis: Axis, { from, to }: Interval): Comparison[] {
  const ends = [
    ['>=', from],
    ['<=', to],
  ] as const;
  return ends
    .filter(([, time]) => Number.isFinite(time))
    .map(([operator, time]) => ({ operator, time: { text: writeTime(axis, time) } }));
}
