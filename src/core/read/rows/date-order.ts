import type { Work } from '../../base/work';
import { DAY } from '../../series/zone';
import { dateOf } from '../cells/calendar';
import { DATE_ORDERS, readOpenDate, type DateOrder, type DateReader } from '../cells/date-reader';
import type { Layout } from '../layout/layout';
import { headingOf } from '../layout/time-plan';
import type { Group } from './group';

const MOST_STEPS = 2000;
const ROWS_IN_A_SLICE = 2 ** 18;
const MEAN_MONTH = 30.436875 * DAY;
/** What a step against the file's direction counts, beside the logarithm of a step's size. */
const REVERSAL_COST = 3;

type Step = readonly [from: number, to: number];

export interface DateOrderVerdict {
  readonly order: DateOrder;
  /** Another order that fits every date as well. */
  readonly rival: DateOrder | undefined;
}

/** A header such as `Date (dd/mm/yyyy)`. */
function orderInNames({ time }: Layout): DateOrder | undefined {
  const text = headingOf(time?.columns ?? []);
  if (/yy[-/.]mm[-/.]dd/i.test(text)) return 'year-first';
  if (/(dd|tt|jj)[-/.]mm/i.test(text)) return 'day-first';
  return /mm[-/.]dd/i.test(text) ? 'month-first' : undefined;
}

/** The order to take on a tie. */
export function customaryOrder(layout: Layout): DateOrder {
  const isDotted = layout.time?.columns.some(({ cells }) => /^\d\d?\. ?\d\d?\./.test(cells[0]));
  const isEuropean = isDotted || layout.grid.separator === ';' || layout.marks.mark === ',';
  return orderInNames(layout) ?? (isEuropean ? 'day-first' : 'month-first');
}

/** Steps within a day are alike in every order, so a few of them do; those between days differ. */
function* gatherSteps(groups: readonly Group[]): Work<Step[]> {
  const withinDays: Step[] = [];
  const betweenDays: Step[] = [];
  for (const { times, length } of groups) {
    for (let row = 1; row < length && betweenDays.length < MOST_STEPS; row++) {
      const isSameDay = Math.floor(times[row] / DAY) === Math.floor(times[row - 1] / DAY);
      const steps = isSameDay ? withinDays : betweenDays;
      if (steps.length < MOST_STEPS && times[row] !== times[row - 1]) {
        steps.push([times[row - 1], times[row]]);
      }
      if (row % ROWS_IN_A_SLICE === 0) yield row / length;
    }
  }
  return [...withinDays, ...betweenDays];
}

/** On the calendar, all months are as long as each other. */
function calendarStep(from: number, to: number): number {
  const [fromYear, fromMonth, fromDay] = dateOf(from);
  const [toYear, toMonth, toDay] = dateOf(to);
  const months = 12 * (toYear - fromYear) + toMonth - fromMonth;
  return fromDay === toDay && (to - from) % DAY === 0 ? months * MEAN_MONTH : to - from;
}

function unevenness(steps: readonly Step[], dates: DateReader, order: DateOrder): number {
  const reread = (time: number): number =>
    readOpenDate(dates.asWritten(time), order) + time - Math.floor(time / DAY) * DAY;
  const sizes = steps.map(([from, to]) => calendarStep(reread(from), reread(to))).filter(Boolean);
  const logarithms = sizes.map((size) => Math.log(Math.abs(size))).sort((a, b) => a - b);
  const median = logarithms[logarithms.length >> 1];
  const rises = sizes.filter((size) => size > 0).length;
  const spread = logarithms.reduce((sum, logarithm) => sum + Math.abs(logarithm - median), 0);
  return spread + REVERSAL_COST * Math.min(rises, sizes.length - rises);
}

/** Takes the order that fits the most dates; then the one with more even steps; then the custom. */
export function* judgeDateOrder(
  dates: DateReader,
  groups: readonly Group[],
  layout: Layout,
): Work<DateOrderVerdict> {
  if (dates.example === null) return { order: dates.order, rival: undefined };
  const custom = customaryOrder(layout);
  const fewest = Math.min(...Object.values(dates.misfits));
  const fitting = [...new Set([custom, ...DATE_ORDERS])].filter(
    (order) => dates.misfits[order] === fewest,
  );
  const isSettled = fitting.length === 1 || fitting[0] === orderInNames(layout);
  if (isSettled || !fitting.includes(dates.order)) return { order: fitting[0], rival: undefined };

  const steps = yield* gatherSteps(groups);
  let order = fitting[0];
  let least = Infinity;
  for (const candidate of fitting) {
    const cost = unevenness(steps, dates, candidate);
    // Years of two digits seldom come first, so that reading must be clearly better.
    const margin = candidate === 'year-first' ? 1 + least / 2 : 0.1;
    if (least === Infinity || cost < least - margin) [order, least] = [candidate, cost];
    yield 1;
  }
  return { order, rival: fitting.find((other) => other !== order) };
}
