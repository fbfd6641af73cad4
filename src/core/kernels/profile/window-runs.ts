import type { Work } from '../../base/work';

/** A series, and which of its windows take part. */
export interface Windows {
  readonly values: Float64Array;
  readonly window: number;
  readonly normalize: boolean;
  /** 1 at the start of each window that takes part. With `normalize`, none may be constant. */
  readonly usable: Uint8Array;
}

/** What the kernel needs to know of each window. */
export interface Moments {
  /** Counted from the window's first value. */
  readonly means: Float64Array;
  /** One over the length of the window, once its mean is taken off. */
  readonly scales: Float64Array;
  /** The two terms of a step from the window before; MPX calls them df and dg. */
  readonly changes: Float64Array;
  readonly departures: Float64Array;
}

/** Consecutive windows, with `to` left out. */
export interface Run {
  readonly from: number;
  readonly to: number;
}

/** Long enough that starting the diagonals costs little, and short enough for the second cache. */
const RUN_WINDOWS = 8;
const SHORTEST_RUN = 4096;
/** A running sum that has fallen this far below its peak has too few digits left. */
const COLLAPSE = 1e-5;

/** 1 at the start of each window in which the value changes. */
export function varyingWindows(values: Float64Array, window: number): Uint8Array {
  const varying = new Uint8Array(Math.max(0, values.length - window + 1));
  let lastChange = 0;
  for (let end = 1; end < values.length; end++) {
    if (values[end] !== values[end - 1]) lastChange = end;
    const start = end - window + 1;
    if (start >= 0 && lastChange > start) varying[start] = 1;
  }
  return varying;
}

function measureRun({ values, window, usable }: Windows, moments: Moments, from: number): Run {
  let mean = 0;
  for (let i = from; i < from + window; i++) mean += values[i] - values[from];
  mean /= window;
  let squares = 0;
  for (let i = from; i < from + window; i++) squares += (values[i] - values[from] - mean) ** 2;

  const limit = from + Math.max(SHORTEST_RUN, RUN_WINDOWS * window);
  let peak = 0;
  let to = from;
  do {
    peak = Math.max(peak, squares);
    moments.means[to] = mean;
    moments.scales[to] = 1 / Math.sqrt(squares);
    to++;
    if (!usable[to]) break;
    const [left, first, entered] = [values[to - 1], values[to], values[to + window - 1]];
    const change = (entered - left) / 2;
    const nextMean = mean + (left - first) + (2 * change) / window;
    const departure = entered - first - nextMean - mean;
    moments.changes[to] = change;
    moments.departures[to] = departure;
    mean = nextMean;
    squares += 2 * change * departure;
  } while (to < limit && squares >= COLLAPSE * peak);
  return { from, to };
}

/**
 * Fills in the moments, and cuts the usable windows into runs along which running sums are safe.
 * So a run ends once a spike or a jump has left the window, however large it was.
 */
export function* measureRuns(windows: Windows, moments: Moments): Work<Run[]> {
  const runs: Run[] = [];
  for (let from = windows.usable.indexOf(1); from >= 0;) {
    const run = measureRun(windows, moments, from);
    if (runs.push(run) % 32 === 0) yield 0;
    from = windows.usable.indexOf(1, run.to);
  }
  return runs;
}
