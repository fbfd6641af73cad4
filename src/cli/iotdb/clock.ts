import type { Interval } from '../../core/series/interval';
import type { Ticks } from './sql';
import type { Cell } from './wire/blocks';

/** Between the server's times and our microseconds. */
export interface Clock {
  /** The finest step that both can tell. */
  readonly tick: number;
  ticks(range: Interval): Ticks;
  micros(time: Cell): number;
  duration(micros: number): string;
}

function coarse(tick: number, unit: string): Clock {
  return {
    tick,
    ticks: ({ from, to }) => ({
      from: BigInt(Math.ceil(from / tick)),
      to: BigInt(Math.floor(to / tick)),
    }),
    micros: (time) => Number(time) * tick,
    duration: (micros) => `${micros / tick}${unit}`,
  };
}

/** A point counts at the microsecond that it lies in. */
const NANOSECONDS: Clock = {
  ...coarse(1, 'us'),
  ticks: ({ from, to }) => ({ from: BigInt(from) * 1000n, to: BigInt(to) * 1000n + 999n }),
  micros(time) {
    const nanos = time as bigint;
    return Number(nanos / 1000n) - Number(nanos % 1000n < 0);
  },
};

export function clockOf(precision: string): Clock {
  if (precision === 'ns') return NANOSECONDS;
  return precision === 'us' ? coarse(1, 'us') : coarse(1000, 'ms');
}
