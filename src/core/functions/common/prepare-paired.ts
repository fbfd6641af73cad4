import { InputError } from '../../base/errors';
import { plural } from '../../base/format';

import { portion, type Work } from '../../base/work';
import { isOn } from '../../query/parameters';
import { placeOn, unionOfTimes, type Aligned } from '../../series/align';
import { hull, intersect, narrow, rowsWithin, spanOf, type Interval } from '../../series/interval';
import { changes, presentPoints } from '../../series/present';
import type { Axis } from '../../series/table';
import { checkRoom, ontoGrid, stepOn } from './grid';
import type { Advice, Context, Input } from './outcome';
import { DIFF } from './parameters';
import { rangeOf } from './plan';
import { inputRows } from './prepare-alone';
import { adviseOnSharing } from './sharing';

/** Two inputs side by side. Either may be missing in a row. */
export interface Paired {
  readonly axis: Axis;
  readonly times: Float64Array;
  readonly a: Float64Array;
  readonly b: Float64Array;
  /** Rows before `diff` dropped the first. */
  readonly rowCount: number;
  readonly advice: readonly Advice[];
}

function checkSameClock(inputs: readonly Input[]): void {
  const timed = inputs.find((input) => input.axis.kind === 'clock');
  const untimed = inputs.find((input) => input.axis.kind !== 'clock');
  if (!timed || !untimed) return;
  throw new InputError(
    `${timed.label} has dates and ${untimed.label} has none, so their rows cannot be lined up. ` +
      'Take them one table at a time, change a time column in the import settings, or compare ' +
      "their shapes with dtw and 'paired'='false'.",
  );
}

/** Series on the same rows keep them all, repeated timestamps too. */
function alignWithinTable(inputs: readonly Input[], where: Interval): Aligned {
  const intervals = inputs.map((input) => rangeOf(input) ?? where);
  const covered = intervals.reduce(hull);
  const { times } = narrow(inputs[0].points, covered);
  const columns = inputs.map((input, index) => {
    const { values } = narrow(input.points, covered);
    const [start, end] = rowsWithin(times, intervals[index]);
    if (end - start === times.length) return values;
    return values.slice().fill(NaN, 0, start).fill(NaN, end);
  });
  return { times, columns };
}

/** The inputs on common rows: their table's, the union of their times, or the query's grid. */
export function* alignInputs({ inputs, where, settings }: Context): Work<Aligned> {
  checkSameClock(inputs);
  const { axis, points } = inputs[0];
  const rows = inputs.map((input) => inputRows(input, where));
  const step = stepOn(axis, settings);
  if (step !== null) {
    const present = rows.map(presentPoints);
    const span = present.map(({ times }) => spanOf(times)).reduce(intersect);
    return yield* ontoGrid(present, { axis, step, span }, settings);
  }
  if (inputs.every((input) => input.points.times === points.times)) {
    return alignWithinTable(inputs, where);
  }
  const times = yield* unionOfTimes(rows.map((own) => own.times));
  checkRoom(times.length, inputs.length);
  const columns: Float64Array[] = [];
  for (const own of rows) {
    columns.push(placeOn(times, own));
    yield columns.length / rows.length;
  }
  return { times, columns };
}

/** A list has no times, so it is paired with the other input by position. */
function* alignWithList(context: Context, guide: Input): Work<Aligned> {
  const isList = (input: Input): boolean => input.source.kind === 'list';
  const { times, columns } = isList(guide)
    ? { times: guide.points.times, columns: [guide.points.values] }
    : yield* alignInputs({ ...context, inputs: [guide] });
  const paired = context.inputs.map((input) => (isList(input) ? input.points.values : columns[0]));
  if (paired[0].length === paired[1].length) return { times, columns: paired };
  throw new InputError(
    `A list is paired by position, but the inputs have ${plural(paired[0].length, 'row')} and ` +
      `${plural(paired[1].length, 'row')}. Make them equally long, or use dtw.`,
  );
}

export function* preparePaired(context: Context): Work<Paired> {
  const { inputs, settings } = context;
  const series = inputs.filter((input) => input.source.kind === 'series');
  const guide = series[0] ?? inputs[0];
  const aligning = series.length === 2 ? alignInputs(context) : alignWithList(context, guide);
  const { times, columns } = yield* portion(aligning, 0, 0.1);
  const [a, b] = columns;
  const advice = series.length === 2 ? adviseOnSharing(context, a, b) : [];
  const common = { axis: guide.axis, rowCount: times.length, advice };
  if (!isOn(settings, DIFF)) return { ...common, times, a, b };
  return { ...common, times: times.subarray(1), a: changes(a), b: changes(b) };
}
