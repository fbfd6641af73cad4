import { leastIndex, range } from 'd3-array';
import { parseDecimal, roundToDigits } from '../../../core/base/numbers';
import { seriesInputs, type Draft } from '../../../core/functions/draft';
import { pointsIn, stepOf } from '../../../core/functions/lengths';
import type { Extents, NumberParameter } from '../../../core/query/parameters';
import { usualLengths, writeDuration } from '../../../core/series/duration';

/** The values that a slider stops at, and the one nearest to the query's. Null is "not set". */
export interface Stops {
  readonly values: readonly (string | null)[];
  readonly index: number;
}

const STOPS = 100;
/** A step leaves at least this many points. */
const FEWEST_GRID_POINTS = 8;

function nearestIndex(numbers: readonly number[], value: number): number {
  return Math.max(0, leastIndex(numbers, (each) => Math.abs(each - value)) ?? 0);
}

/** Every small number, and then ever larger strides. */
function wholeStops(least: number, most: number): number[] {
  if (most - least <= STOPS) return range(least, Math.max(least, most) + 1);
  const growing = range(STOPS + 1).map((stop) => least - 1 + (most - least + 1) ** (stop / STOPS));
  return [...new Set(growing.map((value) => Math.min(most, roundToDigits(Math.round(value), 2))))];
}

/** Finer towards 0, where the good scores are. */
function fractionalStops(most: number): number[] {
  return [...new Set(range(STOPS + 1).map((stop) => roundToDigits(most * (stop / STOPS) ** 2, 2)))];
}

export function numberStops(parameter: NumberParameter, draft: Draft, extents: Extents): Stops {
  const text: string | undefined = draft.settings[parameter.name];
  const most = parameter.sliderMost(extents);
  const numbers =
    parameter.type === 'whole' || parameter.countsPoints
      ? wholeStops(parameter.least, Math.floor(most) || 0)
      : fractionalStops(most > 0 ? most : 1);
  const unset = parameter.standIn?.(extents) ?? parameter.default;
  const endsUnset = typeof unset === 'string' && !parameter.required;
  const words = parameter.words ?? [];
  const value =
    text === undefined
      ? unset
      : words.includes(text)
        ? text
        : parseDecimal(text) || pointsIn(draft, parameter) || 0;
  return {
    values: [...numbers.map(String), ...words, ...(endsUnset ? [null] : [])],
    index: typeof value === 'string' ? numbers.length : nearestIndex(numbers, value),
  };
}

export function durationStops(draft: Draft): Stops {
  const [first] = seriesInputs(draft);
  if (!first) return { values: [null], index: 0 };
  const { axis } = first.table;
  const { step, span } = first.series;
  const lengths =
    step > 0 ? usualLengths(axis, step / 1.5, (span.to - span.from) / FEWEST_GRID_POINTS) : [];
  const chosen = stepOf(draft);
  return {
    values: [null, ...lengths.map((length) => writeDuration(axis, length))],
    index: chosen === null ? 0 : 1 + nearestIndex(lengths, chosen),
  };
}
