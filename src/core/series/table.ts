import type { Zone } from './zone';

/** Times are whole microseconds since 1970 UTC. */
export interface ClockAxis {
  readonly kind: 'clock';
  readonly zone: Zone;
}

/** Times are plain numbers: a column of the file, or row numbers times a sampling interval. */
export interface NumberAxis {
  readonly kind: 'number';
  /** For the chart's axis, such as `Time (s)`. */
  readonly name: string;
  /** Null where nothing says what the unit is. */
  readonly secondsPerUnit: number | null;
}

/** Times are row numbers, from 0. */
export interface RowAxis {
  readonly kind: 'row';
}

export type Axis = ClockAxis | NumberAxis | RowAxis;

/** Values in time order. A missing value is NaN, and no value is infinite. */
export interface Points {
  readonly times: Float64Array;
  readonly values: Float64Array;
}

/** Series that lie on the same rows share one `times` array; that identity is how one tells. */
export interface Series extends Points {
  /** Unique within its table. */
  readonly name: string;
  readonly unit?: string;
  /** A `counter` numbers or labels the rows, so it is a poor first thing to analyse. */
  readonly kind: 'number' | 'boolean' | 'counter';
}

/** A column of a few recurring texts, such as OPEN and CLOSED. Each value is a place in `labels`. */
export interface StateSeries extends Points {
  readonly name: string;
  readonly labels: readonly string[];
}

export interface Table {
  readonly name: string;
  readonly axis: Axis;
  /** Data rows in the file that belong to this table. */
  readonly rows: number;
  readonly series: readonly Series[];
  /** They are drawn and can filter rows, but no function takes them. */
  readonly states?: readonly StateSeries[];
}
