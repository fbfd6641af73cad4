import type { Interval } from '../../series/interval';
import type { Viewport } from '../../series/reduce';

/** Stretches of a series, one for each row of a result's table. */
export interface Stretches {
  readonly times: Float64Array;
  readonly count: number;
  startOf(row: number): number;
  endOf(row: number): number;
  bridgesOutage(row: number): boolean;
}

export interface Mark extends Interval {
  /** The table's row; of stretches merged into one mark, the first. */
  readonly row: number;
  readonly outage: boolean;
}

/** More marks than this are merged where they touch. */
const MOST_APART = 100;

function mergeByPixel(stretches: Stretches, viewport: Viewport): Mark[] {
  const { times, count, startOf, endOf, bridgesOutage } = stretches;
  const { from, to, pixels } = viewport;
  const width = (to - from) / pixels;
  const firstRows = new Int32Array(pixels + 1).fill(-1);
  const reaches = new Float64Array(pixels + 1).fill(-Infinity);
  for (let row = 0; row < count; row++) {
    const start = times[startOf(row)];
    const end = times[endOf(row)];
    if (end < from || start > to) continue;
    const pixel = Math.max(0, Math.floor((start - from) / width));
    if (firstRows[pixel] < 0) firstRows[pixel] = row;
    if (end > reaches[pixel]) reaches[pixel] = end;
  }

  const marks: Mark[] = [];
  for (const [pixel, row] of firstRows.entries()) {
    if (row < 0) continue;
    const mark = { from: times[startOf(row)], to: reaches[pixel], row, outage: bridgesOutage(row) };
    const last = marks.at(-1);
    if (last && mark.from <= last.to + width) {
      const merged = { to: Math.max(last.to, mark.to), row: Math.min(last.row, row) };
      marks[marks.length - 1] = { ...last, ...merged, outage: last.outage && mark.outage };
    } else {
      marks.push(mark);
    }
  }
  return marks;
}

/** The stretches in view, never more than there are pixels. */
export function marksInView(stretches: Stretches, viewport: Viewport): Mark[] {
  const { times, count, startOf, endOf, bridgesOutage } = stretches;
  const marks: Mark[] = [];
  for (let row = 0; row < count; row++) {
    const from = times[startOf(row)];
    const to = times[endOf(row)];
    if (to < viewport.from || from > viewport.to) continue;
    if (marks.length === MOST_APART) return mergeByPixel(stretches, viewport);
    marks.push({ from, to, row, outage: bridgesOutage(row) });
  }
  return marks;
}

export function stretchSpan({ times, startOf, endOf }: Stretches, row: number): Interval {
  return { from: times[startOf(row)], to: times[endOf(row)] };
}

export function countOutages({ count, bridgesOutage }: Stretches): number {
  let outages = 0;
  for (let row = 0; row < count; row++) {
    if (bridgesOutage(row)) outages++;
  }
  return outages;
}
