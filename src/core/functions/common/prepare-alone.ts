import type { Work } from '../../base/work';
import { isOn, type Settings } from '../../query/parameters';
import { narrow, spanOf, type Interval } from '../../series/interval';
import { changes, presentPoints } from '../../series/present';
import type { Points } from '../../series/table';
import { ontoGrid, stepOn } from './grid';
import type { Input, RowCounts } from './outcome';
import { DIFF } from './parameters';
import { rangeOf } from './plan';

export interface Prepared extends Points {
  readonly rows: RowCounts;
}

/** An input's rows: a range keeps its own ends, and a list has no times for `where` to narrow. */
export function inputRows(input: Input, where: Interval): Points {
  if (input.source.kind === 'list') return input.points;
  return narrow(input.points, rangeOf(input) ?? where);
}

/** One input's present points, after `where`, `step` and `diff`. */
export function* prepareAlone(input: Input, where: Interval, settings: Settings): Work<Prepared> {
  let rows = inputRows(input, where);
  const step = input.source.kind === 'list' ? null : stepOn(input.axis, settings);
  if (step !== null) {
    const present = presentPoints(rows);
    const span = spanOf(present.times);
    const grid = yield* ontoGrid([present], { axis: input.axis, step, span }, settings);
    rows = { times: grid.times, values: grid.columns[0] };
  }
  let points = presentPoints(rows);
  yield 0.5;
  if (isOn(settings, DIFF)) {
    points = presentPoints({ times: points.times.subarray(1), values: changes(points.values) });
  }
  const used = points.values.length;
  return { ...points, rows: { used, leftOut: rows.values.length - used } };
}
