import { least, mean, median, pairs, range, sum } from 'd3-array';
import type { Sighting } from './track';

/** How a delay changes, from one value to another between two cells of b. */
export interface Variation {
  readonly kind: 'drift' | 'jump' | 'wander';
  readonly from: number;
  readonly to: number;
  readonly start: number;
  readonly end: number;
}

const ERRORS = 2.5;
/** A model fits if it leaves less than this share of the delays' variance. */
const UNEXPLAINED = 0.15;

/** Whether two neighbouring parts lie clearly above two other neighbours. One stray part is not enough. */
function differs(seen: readonly Sighting[]): boolean {
  const floors = pairs(seen, (p, q) =>
    Math.min(p.lag - ERRORS * p.error, q.lag - ERRORS * q.error),
  );
  const ceilings = pairs(seen, (p, q) =>
    Math.max(p.lag + ERRORS * p.error, q.lag + ERRORS * q.error),
  );
  return (
    seen.length >= 4 && Math.max(...floors) - Math.min(...ceilings) > seen[0].scale.width * 0.75
  );
}

function squaresAbout(seen: readonly Sighting[], lagAt: (cell: number) => number): number {
  return sum(seen, ({ at, lag }) => (lag - lagAt(at)) ** 2);
}

function levelOf(seen: readonly Sighting[]): number {
  return median(seen, ({ lag }) => lag) ?? NaN;
}

/** Undefined where one delay fits all parts of a record that runs from the cell `start` to `end`. */
export function variationOf(
  seen: readonly Sighting[],
  start: number,
  end: number,
): Variation | undefined {
  if (!differs(seen)) return undefined;
  const [middle, level] = [mean(seen, ({ at }) => at) ?? NaN, mean(seen, ({ lag }) => lag) ?? NaN];
  const slope =
    sum(seen, ({ at, lag }) => (at - middle) * lag) / sum(seen, ({ at }) => (at - middle) ** 2);
  const onLine = (cell: number): number => level + slope * (cell - middle);
  const models = [
    {
      squares: squaresAbout(seen, onLine),
      kind: 'drift',
      from: onLine(start),
      to: onLine(end),
      start,
      end,
    } as const,
    ...range(1, seen.length).map((split) => {
      const [from, to] = [levelOf(seen.slice(0, split)), levelOf(seen.slice(split))];
      const squares = squaresAbout(seen, (cell) => (cell < seen[split].at ? from : to));
      return {
        squares,
        kind: 'jump',
        from,
        to,
        start: seen[split - 1].at,
        end: seen[split].at,
      } as const;
    }),
  ];
  const { squares, ...best } = least(models, (model) => model.squares) ?? models[0];
  if (squares < UNEXPLAINED * squaresAbout(seen, () => level)) return best;
  const ordered = seen.toSorted((p, q) => p.lag - q.lag);
  const [first, second] = [ordered[0], ordered[ordered.length - 1]].sort((p, q) => p.at - q.at);
  return { kind: 'wander', from: first.lag, to: second.lag, start: first.at, end: second.at };
}
