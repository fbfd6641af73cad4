import { seriesIn, type Expression } from '../../query/expression';
import type { Settings } from '../../query/parameters';
import type { Interval } from '../../series/interval';
import type { Axis } from '../../series/table';
import type { FunctionName } from './definition';

export interface Advice {
  readonly text: string;
  /** A remedy in one click. Null takes a parameter out of the query. */
  readonly offer?: {
    readonly label: string;
    readonly settings: Readonly<Record<string, string | null>>;
  };
}

export interface TableAddress {
  readonly fileId: number;
  /** The name that the reader gave the table. */
  readonly table: string;
}

export interface SeriesAddress extends TableAddress {
  /** Its place among the table's series, and after those its states. */
  readonly series: number;
  /** The tables that its own is joined from, if it is. */
  readonly parts?: readonly TableAddress[];
}

export interface SeriesSource extends SeriesAddress {
  readonly kind: 'series';
  /** Where this is given, the address is that of the first series in it. */
  readonly expression?: Expression<SeriesAddress>;
  readonly range?: Interval;
}

export interface ListSource {
  readonly kind: 'list';
  readonly values: readonly number[];
}

export interface PlannedInput {
  readonly source: SeriesSource | ListSource;
  /** Its name in sentences and charts. */
  readonly label: string;
  /** The name of the whole series, where the label is that of a range. */
  readonly seriesName: string;
  readonly unit?: string;
  readonly axis: Axis;
  /** The query's condition on values, unless this is a range, a list or a pattern. */
  readonly filter?: Expression<SeriesAddress>;
}

/** A query with every name resolved and every value checked: what the worker runs. */
export interface Plan {
  readonly functionName: FunctionName;
  readonly inputs: readonly PlannedInput[];
  /** What is only drawn beside the inputs: text states, or the other series around a match. */
  readonly beside: readonly PlannedInput[];
  readonly settings: Settings;
  readonly where: Interval;
  /** What there is to say of how the query was understood. */
  readonly advice: readonly Advice[];
  /** The result's heading in IoTDB's table; empty where IoTDB has no such function. */
  readonly heading: string;
}

export function rangeOf({ source }: PlannedInput): Interval | undefined {
  return source.kind === 'series' ? source.range : undefined;
}

export function isSameSeries({ source: a }: PlannedInput, { source: b }: PlannedInput): boolean {
  if (a.kind !== 'series' || b.kind !== 'series') return false;
  const whole = (source: SeriesSource): string => JSON.stringify({ ...source, range: undefined });
  return whole(a) === whole(b);
}

/** Every series that an input reads. */
export function addressesIn({ source, filter }: PlannedInput): SeriesAddress[] {
  if (source.kind === 'list') return [];
  return [...(source.expression ? seriesIn(source.expression) : [source]), ...seriesIn(filter)];
}
