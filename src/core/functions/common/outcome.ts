import type { Work } from '../../base/work';
import type { Settings } from '../../query/parameters';
import type { Interval } from '../../series/interval';
import type { Axis, Points, Series, StateSeries } from '../../series/table';
import type { Advice, PlannedInput } from './plan';

export type { Advice };

export interface Input extends PlannedInput {
  /** The whole series, before any range or time range. A row that the filter leaves out is missing. */
  readonly points: Points & Partial<Series & StateSeries>;
  /** The series before the filter, and for each of its rows 1 if it passes and 0 if not. */
  readonly filtered?: { readonly points: Points; readonly passes: Uint8Array };
}

/** What a function's worker half is given. */
export interface Context {
  readonly inputs: readonly Input[];
  readonly beside: readonly Input[];
  readonly settings: Settings;
  readonly where: Interval;
  /**
   * Reuses a stage's last result while the prepared inputs and `key` stay the same, so that moving
   * one slider repeats only the stages that depend on it.
   */
  remember<T>(stage: string, key: unknown, compute: () => Work<T>): Work<T>;
  /** Offers an answer so far, which the page shows while the work goes on. */
  publish(soFar: () => Outcome): void;
}

interface NumberColumn {
  readonly name: string;
  /** In a `number` column NaN is an undefined result; in an `optional` one, a missing value. */
  readonly kind: 'time' | 'number' | 'optional';
  at(row: number): number;
}

interface TextColumn {
  readonly name: string;
  readonly kind: 'text';
  at(row: number): string;
}

export type ResultColumn = NumberColumn | TextColumn;

export interface ResultTable {
  readonly length: number;
  readonly columns: readonly ResultColumn[];
  readonly axis: Axis;
  /** The usual distance between times, which decides how finely they are shown. */
  readonly step: number;
  /** Where a row lies on the chart. */
  spanOf?(row: number): Interval;
  bridgesOutage?(row: number): boolean;
  /** A row of IoTDB's table: its time, and its one value. Absent for plain series. */
  iotdbRow?(row: number): readonly [time: number, value: string];
}

export interface RowCounts {
  readonly used: number;
  readonly leftOut: number;
}

/** Ways to draw the result, each asked for by name and answered with only what fits on screen. */
export type Pictures = Readonly<Record<string, (request: never) => unknown>>;

export interface Outcome<Details = unknown, Drawn = Pictures> {
  /** One claim, in a line. */
  readonly sentence: string;
  /** How it was judged, and what was done to the data. */
  readonly smallPrint?: string;
  readonly advice: readonly Advice[];
  readonly rows: RowCounts;
  readonly table: ResultTable;
  /** The greatest score, for sliders that run over the scores. */
  readonly topScore?: number;
  /** It is about more points than are fetched from a server, and has only the pictures of plain series. */
  readonly isOverview?: true;
  /** The few facts that the function's view needs. */
  readonly details: Details;
  readonly pictures: Drawn;
}
