import type { Work } from '../../base/work';
import { intersect, isEmpty, type Interval } from '../../series/interval';
import type { Points } from '../../series/table';
import {
  MOST_BUCKETS,
  type Bucket,
  type Database,
  type Extent,
  type StoredSeries,
} from './database';

/** The request that is being answered. */
export interface Errand {
  pause(): Promise<void>;
  /** Reports progress, and throws once cancelled. */
  pace(fraction: number): Promise<void>;
  run<T>(work: Work<T>): Promise<T>;
}

/** All the times that a float holds exactly: the years 1685 to 2255. */
const ALL_TIMES: Interval = { from: -Number.MAX_SAFE_INTEGER, to: Number.MAX_SAFE_INTEGER };
const NO_POINTS: Extent = { count: 0, from: Infinity, to: -Infinity };

export function shareOf({ from, to }: Interval, time: number): number {
  return Math.min(1, (time - from) / (to - from || 1));
}

/** A series whose values stay on a server. Its ranges may be open, empty or of any length. */
export class RemoteSeries {
  constructor(
    readonly database: Database,
    readonly stored: StoredSeries,
    readonly tick: number,
  ) {}

  async extent(wanted: Interval): Promise<Extent> {
    const range = this.bounded(wanted);
    if (isEmpty(range)) return NO_POINTS;
    const extent = await this.database.extent({ series: this.stored, range });
    return extent.count > 0 ? extent : NO_POINTS;
  }

  async first(most: number, wanted: Interval): Promise<Points> {
    const range = this.bounded(wanted);
    if (isEmpty(range)) return { times: new Float64Array(), values: new Float64Array() };
    return this.database.read({ series: this.stored, range, most });
  }

  /** Each page is a query of its own, so that one which the server drops cannot cut a range short. */
  async *pages(rows: number, range: Interval): AsyncIterable<Points> {
    let page = await this.first(rows, range);
    while (page.times.length > 0) {
      // The server reads the next page while this one is worked on.
      const next = this.first(rows, { from: page.times[page.times.length - 1] + 1, to: range.to });
      next.catch(() => undefined);
      yield page;
      page = await next;
    }
  }

  /** The range is finite, and `origin` and `width` are whole ticks. */
  async *buckets(range: Interval, origin: number, width: number): AsyncIterable<Bucket[]> {
    const length = MOST_BUCKETS * width;
    for (let from = origin; from <= range.to; from += length) {
      const part = this.bounded(intersect(range, { from, to: from + length - 1 }));
      if (isEmpty(part)) continue;
      yield this.database.buckets({ series: this.stored, range: part, origin: from, width });
    }
  }

  /** A finite range in about so many equal buckets. */
  async overview(range: Interval, count: number): Promise<{ buckets: Bucket[]; width: number }> {
    const { tick } = this;
    const origin = Math.floor(range.from / tick) * tick;
    const width = Math.ceil((range.to - origin + 1) / count / tick) * tick;
    const buckets: Bucket[] = [];
    for await (const part of this.buckets(range, origin, width)) buckets.push(...part);
    return { buckets, width };
  }

  private bounded(wanted: Interval): Interval {
    const { from, to } = intersect(wanted, ALL_TIMES);
    return { from: Math.ceil(from), to: Math.floor(to) };
  }
}
