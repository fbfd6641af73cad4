import type { Work } from '../../base/work';
import { DAY, HOUR, zoneClock, type Zone } from '../../series/zone';

const ROWS_IN_A_SLICE = 2 ** 14;
// Where each row is on another day, each costs a look-up of the zone's rules.
const DAYS_IN_A_SLICE = 256;

/** Times of day start again at each midnight, and a stopwatch's at each hour. */
export function* unwrapClocks(
  times: Float64Array,
  period: number,
  isNewestFirst: boolean,
): Work<void> {
  const direction = isNewestFirst ? -1 : 1;
  let added = 0;
  for (let row = 1; row < times.length; row++) {
    if (direction * (times[row] + added - times[row - 1]) < -period / 2) {
      added += direction * period;
    }
    times[row] += added;
    if (row % ROWS_IN_A_SLICE === 0) yield row / times.length;
  }
}

/**
 * Turns a wall clock's times into instants, in place. When clocks go back an hour occurs twice,
 * and the order of the rows tells which of the two each row means.
 */
export function* wallToInstants(
  times: Float64Array,
  zone: Zone,
  isNewestFirst: boolean,
): Work<void> {
  const clock = zoneClock(zone);
  let previous = -Infinity;
  let pausedAt = times[0];
  for (let step = 0; step < times.length; step++) {
    const row = isNewestFirst ? times.length - 1 - step : step;
    const wall = times[row];
    let instant = clock.toInstant(wall);
    if (instant <= previous) {
      const second = wall - clock.offsetAt(instant + 2 * HOUR);
      // An equal time is a second reading at that moment, unless the rows are hours apart.
      const isRepeat =
        instant < previous || instant - times[row + (isNewestFirst ? 2 : -2)] >= HOUR;
      if (isRepeat && second + clock.offsetAt(second) === wall) instant = second;
    }
    previous = times[row] = instant;
    if (step % ROWS_IN_A_SLICE === 0 || Math.abs(wall - pausedAt) > DAYS_IN_A_SLICE * DAY) {
      pausedAt = wall;
      yield step / times.length;
    }
  }
}
