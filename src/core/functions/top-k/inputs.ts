import { InputError } from '../../base/errors';
import type { Work } from '../../base/work';
import type { Span } from '../../kernels/warping/match';
import { EVERYTHING, narrow, rowsWithin, spanOf } from '../../series/interval';
import { keepWherePresent } from '../../series/present';
import { gridEdges } from '../../series/resample';
import { valuesAt } from '../../series/sample';
import { holdsValue } from '../../series/steps';
import type { Points } from '../../series/table';
import { stepOn } from '../common/grid';
import type { Context, Input } from '../common/outcome';
import { isSameSeries, rangeOf } from '../common/plan';
import { prepareAlone, type Prepared } from '../common/prepare-alone';

/** The first series' points, and the further series' values at the same times. */
export interface Columns extends Prepared {
  readonly further: readonly Float64Array[];
}

export interface SearchInputs {
  readonly target: Columns;
  readonly pattern: Columns;
  /** The target's points that the pattern itself covers. */
  readonly excluded?: Span;
}

function patternWithinTarget({ inputs, settings }: Context, target: Prepared): Span | undefined {
  const [whole, pattern] = inputs;
  const range = rangeOf(pattern);
  if (!range || !isSameSeries(whole, pattern)) return undefined;
  const covered = spanOf(narrow(pattern.points, range).times);
  const step = stepOn(pattern.axis, settings);
  // On a grid, the pattern's first point counts towards the cell that begins before it.
  const from = step === null ? covered.from : gridEdges(pattern.axis, step, covered)[0];
  const [start, end] = rowsWithin(target.times, { from, to: covered.to });
  return start < end ? { start, end: end - 1 } : undefined;
}

/** Keeps the first series' rows at which all the others have a value. */
function beside(first: Prepared, others: readonly Points[]): Columns {
  let columns = [
    first.times,
    first.values,
    ...others.map((points) => valuesAt(points, first.times, holdsValue(points))),
  ];
  for (let index = 2; index < columns.length; index++) {
    const guide = columns[index];
    columns = columns.map((column) => keepWherePresent(column, guide));
  }
  const [times, values, ...further] = columns;
  const lost = first.values.length - values.length;
  return {
    times,
    values,
    further,
    rows: { used: values.length, leftOut: first.rows.leftOut + lost },
  };
}

function checkFurther(target: Input, pattern: Input, further: readonly Input[]): void {
  if (further.length > 0 && (pattern.source.kind === 'list' || !rangeOf(pattern))) {
    throw new InputError(
      'Further series take their patterns from the same times as the first, so the pattern must be ' +
        'a range, such as s1[100 .. 159].',
    );
  }
  for (const input of further) {
    if (input.source.kind === 'list' || rangeOf(input)) {
      throw new InputError('After the pattern come whole series, with no range and no list.');
    }
    if ([target, pattern].some(({ axis }) => axis.kind !== input.axis.kind)) {
      throw new InputError(
        `${input.label} is not on the same kind of axis as ${target.label}. Leave it out.`,
      );
    }
  }
}

export function* prepareInputs(context: Context): Work<SearchInputs> {
  const { where, settings } = context;
  const [whole, stretch, ...further] = context.inputs;
  checkFurther(whole, stretch, further);
  const searched: Points[] = [];
  const unfiltered: Points[] = [];
  for (const input of further) {
    // Like the pattern, its stretch ignores the query's conditions.
    const points = input.filtered?.points ?? input.points;
    searched.push(yield* prepareAlone(input, EVERYTHING, settings));
    unfiltered.push(yield* prepareAlone({ ...input, points }, EVERYTHING, settings));
  }
  const target = beside(yield* prepareAlone(whole, where, settings), searched);
  const pattern = beside(yield* prepareAlone(stretch, EVERYTHING, settings), unfiltered);
  if (pattern.values.length > 0) {
    return { target, pattern, excluded: patternWithinTarget(context, target) };
  }
  throw new InputError(
    'The pattern is empty. Choose a range, a series or a list that has values (two, with diff).',
  );
}
