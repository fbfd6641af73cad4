import { usualLengths, writeDuration } from '../../series/duration';
import { extentOf, spanOf } from '../../series/interval';
import { presentPoints } from '../../series/present';
import { spacingOf } from '../../series/spacing';
import type { Points } from '../../series/table';
import { whenWriter } from '../../series/time-words';
import type { Context, Input } from '../common/outcome';
import { STEP } from '../common/parameters';
import { inputRows } from '../common/prepare-alone';

/** An input that is worth looking at. */
export interface Measured {
  /** Its place among the query's inputs. */
  readonly index: number;
  readonly input: Input;
  readonly present: Points;
  readonly step: number;
  when(time: number): string;
}

/** Null for a counter, an id or a flag, and for a series that never changes. */
export function measure({ inputs, where }: Context, index: number): Measured | null {
  const input = inputs[index];
  if (input.points.kind === 'counter') return null;
  const present = presentPoints(inputRows(input, where));
  const { from, to } = extentOf(present.values);
  if (!(to > from)) return null;
  const { step } = spacingOf(present.times);
  return { index, input, present, step, when: whenWriter(input.axis, spanOf(present.times), step) };
}

/** The context in which another function runs on some of these series, apart from the query's own. */
export function contextFor(
  context: Context,
  series: readonly Measured[],
  settings: Context['settings'] = {},
): Context {
  return {
    ...context,
    inputs: series.map(({ input }) => input),
    settings,
    remember: (_stage, _key, compute) => compute(),
    publish: () => undefined,
  };
}

/** The finest round step that leaves each series at most so many points; none if they have fewer. */
export function stepLeaving(points: number, series: readonly Measured[]): Context['settings'] {
  const long = series.filter(({ present }) => present.times.length > points);
  if (long.length === 0) return {};
  const { axis } = long[0].input;
  const least = Math.max(
    ...long.map(({ present: { times } }) => (times[times.length - 1] - times[0]) / points),
  );
  const [step = least] = usualLengths(axis, least, 4 * least);
  return { [STEP.name]: writeDuration(axis, step) };
}
