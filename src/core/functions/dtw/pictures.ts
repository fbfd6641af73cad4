import { bisectLeft } from 'd3-array';
import { rowsWithin, type Interval } from '../../series/interval';
import { reduceToPixels, type Trace, type Viewport } from '../../series/reduce';
import { extentOfRows } from '../../series/row-blocks';
import type { Points } from '../../series/table';
import { linksAlong, type Link } from '../common/links';
import type { Raster } from '../common/scatter';
import { buildUpPicture, type Warp } from './build-up';

export interface AlignmentPicture {
  readonly lines: readonly Trace[];
  readonly links: readonly Link[];
  readonly buildUp: Trace;
}

/** Positions count points from 0: those of `a` across, and those of `b` up. */
export interface CostPicture {
  readonly across: Interval;
  readonly up: Interval;
  /** The times of the first and the last of those points. */
  readonly acrossTimes: Interval;
  readonly upTimes: Interval;
  readonly costs: Raster;
  readonly path: { readonly xs: number[]; readonly ys: number[] };
}

const PIXELS_PER_LINK = 8;
const MAP_CELLS = 200;
const PATH_POINTS = 800;

/** The path's steps that touch a point in view, of either series. */
function stepsInView({ a, b, path }: Warp, view: Interval): [number, number] {
  const [startA, endA] = rowsWithin(a.times, view).map((row) => bisectLeft(path.a, row));
  const [startB, endB] = rowsWithin(b.times, view).map((row) => bisectLeft(path.b, row));
  return [Math.min(startA, startB), Math.max(endA, endB)];
}

export function alignmentPicture(warp: Warp): (viewport: Viewport) => AlignmentPicture {
  const { a, b, path } = warp;
  const buildUp = buildUpPicture(warp);
  return (viewport) => ({
    lines: [reduceToPixels(a, viewport), reduceToPixels(b, viewport)],
    links: linksAlong(path, [a, b], stepsInView(warp, viewport), viewport.pixels / PIXELS_PER_LINK),
    buildUp: buildUp(viewport),
  });
}

function blockExtents(points: Points, { from, to }: Interval): Interval[] {
  const length = to - from + 1;
  const blocks = Math.min(length, MAP_CELLS);
  const edge = (block: number): number => from + Math.floor((block * length) / blocks);
  return Array.from({ length: blocks }, (_, block) =>
    extentOfRows(points, edge(block), edge(block + 1)),
  );
}

/** A cell shows the greatest cost within it, so that a one-point spike stays visible. */
export function costPicture(warp: Warp, view: Interval): CostPicture | null {
  const { a, b, path } = warp;
  const [start, end] = stepsInView(warp, view);
  if (start >= end) return null;
  const across = { from: path.a[start], to: path.a[end - 1] };
  const up = { from: path.b[start], to: path.b[end - 1] };
  const columns = blockExtents(a, across);
  const rows = blockExtents(b, up);
  const cells = new Float32Array(rows.length * columns.length);
  const lows = Float64Array.from(columns, (column) => column.from);
  const highs = Float64Array.from(columns, (column) => column.to);
  rows.forEach(({ from, to }, row) => {
    for (let column = 0; column < lows.length; column++) {
      cells[row * lows.length + column] = Math.max(highs[column] - from, to - lows[column]);
    }
  });

  const count = Math.min(end - start, PATH_POINTS);
  const stride = (end - 1 - start) / Math.max(1, count - 1);
  const steps = Array.from({ length: count }, (_, index) => start + Math.round(index * stride));
  return {
    across,
    up,
    acrossTimes: { from: a.times[across.from], to: a.times[across.to] },
    upTimes: { from: b.times[up.from], to: b.times[up.to] },
    costs: { columns: columns.length, rows: rows.length, cells },
    path: { xs: steps.map((step) => path.a[step]), ys: steps.map((step) => path.b[step]) },
  };
}
