import { greatest } from 'd3-array';
import { inSlices } from '../base/in-slices';
import { parseDecimal, sequence } from '../base/numbers';
import type { Work } from '../base/work';
import type { SeriesAddress } from '../functions/common/plan';
import { resolveCondition } from '../query/condition';
import { seriesIn, type Expression, type Operator } from '../query/expression';
import { lengthOnAxis, parseDuration } from '../series/duration';
import { countPresent } from '../series/present';
import { valuesAt } from '../series/sample';
import { holdsValue } from '../series/steps';
import type { Axis, Points, StateSeries } from '../series/table';
import { difference, smooth, unwrap } from '../series/transforms';

type Planned = Expression<SeriesAddress>;

export interface Surroundings {
  readonly axis: Axis;
  load(address: SeriesAddress): Points & Partial<StateSeries>;
}

const FULL_TURN = 360;
/** On a numeric axis, a point at the very edge of a window must not depend on rounding. */
const EDGE = 1 + 1e-9;

function truth(holds: boolean, a: number, b: number): number {
  return Number.isNaN(a) || Number.isNaN(b) ? NaN : Number(holds);
}

/** As in SQL, what depends on a missing value is missing too. */
const OPERATIONS: Readonly<Record<Operator, (a: number, b: number) => number>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '<': (a, b) => truth(a < b, a, b),
  '<=': (a, b) => truth(a <= b, a, b),
  '=': (a, b) => truth(a === b, a, b),
  '!=': (a, b) => truth(a !== b, a, b),
  '>=': (a, b) => truth(a >= b, a, b),
  '>': (a, b) => truth(a > b, a, b),
  and: (a, b) => (a === 0 || b === 0 ? 0 : truth(true, a, b)),
  or: (a, b) => (a || b ? 1 : truth(false, a, b)),
};

/** Where a series has a value in most of the rows, an empty cell is missing, and not "as before". */
function isLoggedAt(points: Points, times: Float64Array): boolean {
  return points.times === times && countPresent(points.values) > times.length / 2;
}

function* tabulate(length: number, valueAt: (row: number) => number): Work<Float64Array> {
  const values = new Float64Array(length);
  yield* inSlices(length, (from, to) => {
    for (let row = from; row < to; row++) {
      const value = valueAt(row);
      values[row] = Number.isFinite(value) ? value : NaN;
    }
  });
  return values;
}

function transformed(
  { name, setting }: Planned & { kind: 'transform' },
  points: Points,
  axis: Axis,
): Float64Array {
  const { values } = points;
  if (name === 'difference') return difference(values);
  if (name === 'unwrap') return unwrap(values, setting ? parseDecimal(setting.text) : FULL_TURN);
  const width = parseDuration(setting?.text ?? '');
  if (width?.hasUnit) return smooth(points, (EDGE * (lengthOnAxis(axis, width) ?? 0)) / 2);
  return smooth({ times: sequence(values.length), values }, (width?.size ?? 0) / 2);
}

/** An expression's value at each of some times. */
export function* evaluateAt(
  expression: Planned,
  times: Float64Array,
  around: Surroundings,
): Work<Float64Array> {
  const { length } = times;
  switch (expression.kind) {
    case 'number':
      return new Float64Array(length).fill(expression.value);
    case 'series': {
      const points = around.load(expression.series);
      return valuesAt(points, times, holdsValue(points) && !isLoggedAt(points, times));
    }
    case 'state': {
      const points = around.load(expression.series);
      const code = points.labels?.indexOf(expression.label.text) ?? NaN;
      const codes = valuesAt(points, times, !isLoggedAt(points, times));
      return yield* tabulate(length, (row) => OPERATIONS['='](codes[row], code));
    }
    case 'time': {
      const { from, to } = resolveCondition(around.axis, [expression.comparison]);
      return yield* tabulate(length, (row) => Number(times[row] >= from && times[row] <= to));
    }
    case 'not': {
      const values = yield* evaluateAt(expression.of, times, around);
      return yield* tabulate(length, (row) => OPERATIONS['='](values[row], 0));
    }
    case 'transform': {
      const points = yield* evaluate(expression.of, around);
      const values = transformed(expression, points, around.axis);
      const finite = yield* tabulate(values.length, (row) => values[row]);
      return valuesAt({ times: points.times, values: finite }, times, false);
    }
    case 'operation': {
      const left = yield* evaluateAt(expression.left, times, around);
      const right = yield* evaluateAt(expression.right, times, around);
      const apply = OPERATIONS[expression.operator];
      return yield* tabulate(length, (row) => apply(left[row], right[row]));
    }
  }
}

/** An expression as a series, on the rows of its series that has the most. */
export function* evaluate(expression: Planned, around: Surroundings): Work<Points> {
  const all = seriesIn(expression).map((address) => around.load(address));
  if (expression.kind === 'series') return all[0];
  const { times } = greatest(all, (points) => points.times.length) ?? all[0];
  return { times, values: yield* evaluateAt(expression, times, around) };
}
