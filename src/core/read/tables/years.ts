import type { Work } from '../../base/work';
import { DAY } from '../../series/zone';
import { LEAP_YEAR, startOfDate } from '../cells/calendar';
import type { Group } from '../rows/group';

const PLAIN_YEAR = 1970;
const NEW_YEAR = startOfDate(LEAP_YEAR, 1, 1);
const LEAP_DAY = startOfDate(LEAP_YEAR, 2, 29);
const MARCH = LEAP_DAY + DAY;
/** A step back of more than this is one forward, into the next year. */
const LONGEST_FALL = 300 * DAY;
const ROWS_IN_A_SLICE = 2 ** 16;

/** Calls back for each row, with the new years that have passed since the earliest. */
function* eachRow(
  { times, length }: Group,
  visit: (row: number, years: number) => void,
): Work<void> {
  const turns = new Int16Array(length);
  let least = 0;
  for (let row = 1; row < length; row++) {
    const step = times[row] - times[row - 1];
    turns[row] = turns[row - 1] - (Math.abs(step) > LONGEST_FALL ? Math.sign(step) : 0);
    least = Math.min(least, turns[row]);
  }
  for (let row = 0; row < length; row++) {
    visit(row, turns[row] - least);
    if (row % ROWS_IN_A_SLICE === 0) yield row / length;
  }
}

/** Dates without a year start in 1970, unless a 29 February needs to fall in 1972. */
export function* giveYears(groups: readonly Group[]): Work<void> {
  let firstYear = PLAIN_YEAR;
  for (const group of groups) {
    yield* eachRow(group, (row, years) => {
      // The hour 24:00 of the 28th is the start of whichever day follows.
      const isLeapDay = group.times[row] > LEAP_DAY && group.times[row] < MARCH;
      const isItsDate = group.times[row] === LEAP_DAY && group.times[row - 1] % DAY === 0;
      if (isLeapDay || isItsDate) firstYear = LEAP_YEAR - years;
    });
  }
  for (const group of groups) {
    yield* eachRow(group, (row, years) => {
      const time = group.times[row];
      const [from, month] = time < MARCH ? [NEW_YEAR, 1] : [MARCH, 3];
      group.times[row] = startOfDate(firstYear + years, month, 1) + time - from;
    });
  }
}
