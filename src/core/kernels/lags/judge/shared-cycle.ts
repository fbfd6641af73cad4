import type { Prepared } from '../prepare/prepared';

/** The offset between two series' cycles of one period. Lengths are in cells. */
export interface SharedCycle {
  readonly period: number;
  readonly lag: number;
  readonly error: number;
  readonly sign: number;
}

const LEAST_SHARE = 0.05;
/** Two periods are one if they part by less than this many turns over the record. */
const MOST_SLIP = 0.25;
/** Within this part of a turn from opposite, one cycle reads as the other's inverse. */
const NEARLY_OPPOSITE = 1 / 20;

/** Of the lags that fit, it gives the one nearest to `home`. */
export function sharedCycleOf(a: Prepared, b: Prepared, home: number): SharedCycle | undefined {
  const length = Math.min(a.grid.cells.length, b.grid.cells.length);
  for (const ofA of a.cycles.filter(({ share }) => share >= LEAST_SHARE)) {
    const ofB = b.cycles.find(
      ({ period, share }) =>
        share >= LEAST_SHARE && Math.abs(length / period - length / ofA.period) < MOST_SLIP,
    );
    if (!ofB) continue;
    const period = (ofA.period + ofB.period) / 2;
    const turns = (ofA.crest - ofB.crest - home) / period;
    const offset = turns - Math.round(turns);
    const isInverse = Math.abs(offset) > 0.5 - NEARLY_OPPOSITE;
    const lag = home + period * (isInverse ? offset - Math.sign(offset) / 2 : offset);
    return { period, lag, error: Math.hypot(ofA.error, ofB.error), sign: isInverse ? -1 : 1 };
  }
  return undefined;
}
