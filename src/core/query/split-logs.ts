// A logger that starts a new file each day leaves one record in many tables.
import { greatest, groups, mean, sum } from 'd3-array';
import { hull, type Interval } from '../series/interval';
import type { SeriesSummary, TableSummary } from '../series/summary';

/** Loggers repeat a few rows at the seam. Tables that share more than this are separate runs. */
const MOST_OVERLAP = 0.1;

function spanOfTable({ series }: TableSummary): Interval {
  return series.map(({ span }) => span).reduce(hull);
}

function follows(later: TableSummary, earlier: TableSummary): boolean {
  const [a, b] = [spanOfTable(earlier), spanOfTable(later)];
  return b.from > a.from && a.to - b.from <= MOST_OVERLAP * Math.min(a.to - a.from, b.to - b.from);
}

function columnsKey({ axis, series }: TableSummary): string {
  const columns = series.map(({ name, unit }) => JSON.stringify([name, unit])).sort();
  return JSON.stringify([{ ...axis, zone: undefined }, columns]);
}

/** The sets of tables that have the same columns and follow each other in time, earliest first. */
export function findSplitLogs<Part extends TableSummary>(tables: readonly Part[]): Part[][] {
  return groups(tables, columnsKey)
    .map(([, alike]) => alike.toSorted((a, b) => spanOfTable(a).from - spanOfTable(b).from))
    .filter(
      (parts) => parts.length > 1 && parts.slice(1).every((part, at) => follows(part, parts[at])),
    );
}

function joinSeries(all: readonly SeriesSummary[]): SeriesSummary {
  const pieces = all.some(({ count }) => count > 0) ? all.filter(({ count }) => count > 0) : all;
  const count = sum(pieces, (piece) => piece.count);
  const average = (of: (piece: SeriesSummary) => number): number =>
    sum(pieces, (piece) => piece.count * of(piece)) / count;
  const centre = average((piece) => piece.mean);
  const spread = (piece: SeriesSummary): number =>
    piece.deviation ** 2 + (piece.mean - centre) ** 2;
  const { step } = greatest(pieces, (piece) => piece.count) ?? pieces[0];
  const span = pieces.map((piece) => piece.span).reduce(hull);
  const outline = pieces.flatMap((piece) =>
    Array.from(piece.outline, (level) => level + piece.mean - centre),
  );
  const labels = [...new Set(all.flatMap((piece) => piece.labels ?? []))];
  return {
    ...all[0],
    count,
    span,
    step,
    evenRows: pieces.every((piece) => piece.evenRows) && span.to - span.from < (count + 1) * step,
    mean: centre,
    deviation: Math.sqrt(average(spread)),
    extremeAt: (greatest(pieces, spread) ?? pieces[0]).extremeAt,
    outline: Float32Array.from(
      { length: Math.ceil(outline.length / pieces.length) },
      (_, at) => mean(outline.slice(at * pieces.length, (at + 1) * pieces.length)) ?? 0,
    ),
    ...(labels.length > 0 && { labels }),
  };
}

/** What the joined table will be like. Its values are put together only once a query needs them. */
export function joinSummaries(name: string, parts: readonly TableSummary[]): TableSummary {
  const join = (kind: 'series' | 'states'): SeriesSummary[] =>
    parts[0][kind].map((first) =>
      joinSeries(parts.flatMap((part) => part[kind].filter((each) => each.name === first.name))),
    );
  const rows = sum(parts, (part) => part.rows);
  return { name, axis: parts[0].axis, rows, series: join('series'), states: join('states') };
}
