import { InputError } from '../../base/errors';
import { formatCount } from '../../base/format';
import { LIMITS } from '../../base/limits';
import type { Work } from '../../base/work';
import type { Settings } from '../../query/parameters';
import { lengthOnAxis, nearestUsualLength, parseDuration } from '../../series/duration';
import type { Interval } from '../../series/interval';
import { gridEdges, resample } from '../../series/resample';
import type { Aligned } from '../../series/align';
import type { Axis, Points } from '../../series/table';
import { FILL, STEP } from './parameters';

/** The query's step on an axis, or null where it has none. */
export function stepOn(axis: Axis, settings: Settings): number | null {
  const duration = parseDuration(settings[STEP.name] ?? '');
  if (!duration) return null;
  const length = lengthOnAxis(axis, duration);
  if (length !== null) return length;
  throw new InputError(
    axis.kind === 'clock'
      ? 'This table has a clock, so step needs a unit: 500ms, 10s, 5m, 1h or 1d.'
      : 'This table has no clock, so step is a plain number. For seconds, give the table a ' +
          'sampling interval in its import settings.',
  );
}

/** The coarsest of the series' steps, rounded to a usual duration. */
export function fittingStep(axis: Axis, steps: readonly number[]): number {
  return nearestUsualLength(axis, Math.max(...steps));
}

/** Many series with times of their own can fill far more cells, side by side, than they hold. */
export function checkRoom(rows: number, series: number): void {
  if (series <= 2 || rows * series <= LIMITS.openValues) return;
  throw new InputError(
    `Side by side, these ${formatCount(series)} series take ${formatCount(rows * series)} values, and the limit is ` +
      `${formatCount(LIMITS.openValues)}. Take fewer series, a longer step or a time range.`,
  );
}

/** Puts series without missing values on one even grid over a span. */
export function* ontoGrid(
  present: readonly Points[],
  grid: { readonly axis: Axis; readonly step: number; readonly span: Interval },
  settings: Settings,
): Work<Aligned> {
  const edges = gridEdges(grid.axis, grid.step, grid.span);
  checkRoom(edges.length - 1, present.length);
  const fill = settings[FILL.name] === 'previous' ? 'previous' : 'linear';
  const columns: Float64Array[] = [];
  for (const points of present) columns.push(yield* resample(points, edges, fill));
  return { times: edges.subarray(0, -1), columns };
}
