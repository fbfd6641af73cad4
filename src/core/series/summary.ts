import { sum } from 'd3-array';
import type { Work } from '../base/work';
import { describeLength } from './duration';
import { spanOf, type Interval } from './interval';
import { presentPoints } from './present';
import { spacingOf } from './spacing';
import type { Axis, Series, Table } from './table';
import { traitOf, type Trait } from './traits';

/** What the page knows of a series; the values stay in the worker. */
export interface SeriesSummary {
  readonly name: string;
  readonly unit?: string;
  readonly kind: Series['kind'];
  /** Series of one table with the same number lie on the same rows. */
  readonly rowSet: number;
  readonly evenRows: boolean;
  /** The rest describe the present points. */
  readonly count: number;
  readonly span: Interval;
  readonly step: number;
  readonly mean: number;
  readonly deviation: number;
  /** When it is furthest from its mean. */
  readonly extremeAt: number;
  /** A few evenly picked means, for a sparkline. */
  readonly outline: Float32Array;
  readonly trait?: Trait;
  /** Only a column of text states has these. */
  readonly labels?: readonly string[];
}

export interface TableSummary {
  readonly name: string;
  readonly axis: Axis;
  readonly rows: number;
  readonly series: readonly SeriesSummary[];
  readonly states: readonly SeriesSummary[];
}

const OUTLINE_POINTS = 40;
const WIDELY = 3;

/** Whether two series differ widely in spread or level. Without a summary, assume that they do. */
export function scalesDiffer(a?: SeriesSummary, b?: SeriesSummary): boolean {
  if (!a || !b) return true;
  const wider = Math.max(a.deviation, b.deviation);
  const narrower = Math.min(a.deviation, b.deviation);
  return wider > WIDELY * narrower || Math.abs(a.mean - b.mean) > WIDELY * wider;
}

/** Such as `every 5 min`; empty where there are too few points to tell. */
export function describeSpacing(axis: Axis, { step, evenRows }: SeriesSummary): string {
  return step === 0 ? '' : `${evenRows ? 'every' : 'about every'} ${describeLength(axis, step)}`;
}

function meanOf(values: Float64Array): number {
  const first = values[0];
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i] - first;
  return first + total / values.length;
}

function spreadAbout(values: Float64Array, mean: number): { deviation: number; furthest: number } {
  let total = 0;
  let greatest = -1;
  let furthest = 0;
  for (let i = 0; i < values.length; i++) {
    const square = (values[i] - mean) * (values[i] - mean);
    total += square;
    if (square <= greatest) continue;
    greatest = square;
    furthest = i;
  }
  return { deviation: Math.sqrt(total / values.length), furthest };
}

/** The means of even parts, and of the whole. A part's is NaN if a value is missing. */
function meansOf(values: Float64Array): { means: number[]; mean: number } {
  const parts = Math.min(OUTLINE_POINTS, values.length);
  const edge = (part: number): number => Math.floor((part * values.length) / parts);
  const means = Array.from({ length: parts }, (_, part) =>
    meanOf(values.subarray(edge(part), edge(part + 1))),
  );
  const excess = sum(means, (each, part) => (each - means[0]) * (edge(part + 1) - edge(part)));
  return { means, mean: means[0] + excess / values.length };
}

function summarizeSeries(series: Series, rowSet: number): SeriesSummary {
  // Most series have no gap, and are spared a search for one.
  const ofAll = meansOf(series.values);
  const hasGaps = ofAll.means.some(Number.isNaN);
  const { times, values } = hasGaps ? presentPoints(series) : series;
  const { means, mean } = hasGaps ? meansOf(values) : ofAll;
  const { deviation, furthest } = spreadAbout(values, mean);
  return {
    name: series.name,
    unit: series.unit,
    kind: series.kind,
    rowSet,
    evenRows: spacingOf(series.times).even,
    count: values.length,
    span: spanOf(times),
    step: spacingOf(times).step,
    mean,
    deviation,
    trait: traitOf(values),
    extremeAt: times[furthest],
    outline: Float32Array.from(means, (each) => each - mean),
  };
}

export function* summarize(table: Table): Work<TableSummary> {
  const rowSets = new Map<Float64Array, number>();
  const summaries: SeriesSummary[] = [];
  for (const series of table.series) {
    const rowSet = rowSets.get(series.times) ?? rowSets.size;
    rowSets.set(series.times, rowSet);
    summaries.push(summarizeSeries(series, rowSet));
    yield summaries.length / table.series.length;
  }
  const states = (table.states ?? []).map(({ labels, ...state }) => ({
    ...summarizeSeries({ ...state, kind: 'boolean' }, rowSets.get(state.times) ?? -1),
    labels,
  }));
  return { name: table.name, axis: table.axis, rows: table.rows, series: summaries, states };
}
