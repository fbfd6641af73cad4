// All that Warpline asks of a server: series and ranges, never SQL. Each request is bounded, so
// that long work can report progress and stop between two of them. Times are whole microseconds.
import { InputError } from '../../base/errors';
import type { Interval } from '../../series/interval';
import type { Points } from '../../series/table';

export interface StoredSeries {
  /** A device's path, or in the table model its database, table and tags as a path. */
  readonly table: string;
  readonly name: string;
  readonly kind: 'number' | 'boolean';
}

export interface Selection {
  readonly series: StoredSeries;
  readonly range: Interval;
}

/** Where a listing goes on: in which of the server's catalogs, and how far into it. */
export type Bookmark = readonly [catalog: number, offset: number];

export interface Listing {
  readonly series: readonly StoredSeries[];
  readonly next?: Bookmark;
}

/** How many points are stored, NaN included, and the times of the first and the last. */
export interface Extent extends Interval {
  readonly count: number;
}

/** The present points in one stretch of time. */
export interface Bucket extends Extent {
  readonly first: number;
  readonly last: number;
  readonly least: number;
  readonly greatest: number;
  readonly mean: number;
}

/** Sums of two series' departures from a centre, over the times where both are present. */
export interface Sums {
  readonly count: number;
  /** The times where both have a point, be it NaN. */
  readonly shared: number;
  readonly a: number;
  readonly b: number;
  readonly aa: number;
  readonly bb: number;
  readonly ab: number;
}

export const MOST_READ = 1_000_000;
export const MOST_BUCKETS = 10_000;

export interface Database {
  /** `tick` is the unit of its times. */
  about(): Promise<{ readonly address: string; readonly tick: number }>;
  /** A page of the series under a path whose full names hold a text. It may be empty. */
  list(request: { under: readonly string[]; search: string; from?: Bookmark }): Promise<Listing>;
  extent(request: Selection): Promise<Extent>;
  /** The first points of a range. Only an empty answer means that there are no more. */
  read(request: Selection & { most: number }): Promise<Points>;
  /** The buckets that have points, of those that lie at multiples of `width` from `origin`. */
  buckets(request: Selection & { origin: number; width: number }): Promise<Bucket[]>;
  /** Null where the server cannot pair these two. */
  sums(request: {
    pair: readonly [StoredSeries, StoredSeries];
    centres: readonly [number, number];
    range: Interval;
  }): Promise<Sums | null>;
}

/** The server, or the way to it, is at fault, and not the query. */
export class DatabaseError extends InputError {}
