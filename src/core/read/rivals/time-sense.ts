import { greatest, median, sum } from 'd3-array';
import { DAY } from '../../series/zone';
import { DATE_ORDERS, DateReader } from '../cells/date-reader';
import { otherMark } from '../cells/number-text';
import type { Layout } from '../layout/layout';
import { stepsOf } from '../layout/time-forms';
import { hasOnlyClocks } from '../layout/time-plan';
import { TimeReader } from '../layout/time-reader';

/** What a step from one row to the next is worth. One against the file's direction gets nothing. */
const WORTH = { even: 1, onward: 0.6, tie: 0.3 };
/** A date says more than a bare number or clock, and a day more than a year. */
const TRUST = { undated: 0.8, yearly: 0.9 };
/** Months and years differ in length by up to this share. */
const CALENDAR_SLACK = 0.12;
const MOST_ROWS = 200;

function readTimes({ time, columns, marks, grid }: Layout, dates: DateReader): number[] {
  if (!time) return [];
  const row = new Float64Array(columns.length + 1);
  // Zones take long to look up, and change little about the steps.
  const reader = new TimeReader({ ...time, zone: 'UTC' }, dates, row, columns.length);
  const rowMarks = columns.map(({ hasOtherMark }) =>
    hasOtherMark ? otherMark(marks.mark) : marks.mark,
  );
  const texts: string[] = [];
  return grid.body.slice(0, MOST_ROWS).map(({ cells }) => {
    row.fill(NaN);
    for (const { index } of time.columns) texts[index] = cells[index] ?? '';
    reader.readTexts(texts, rowMarks);
    return reader.time();
  });
}

/** Returns whether a step is the usual one among the times. */
export function evenStepTest(times: readonly number[]): (step: number) => boolean {
  const steps = stepsOf(times)
    .filter(Boolean)
    .sort((a, b) => a - b);
  const usual = steps[steps.length >> 1];
  const slack = Math.abs(usual) >= 28 * DAY ? CALENDAR_SLACK : 1e-3;
  return (step) => Math.abs(step / usual - 1) <= slack;
}

function senseOf(all: readonly number[]): number {
  const times = all.filter(Number.isFinite);
  if (times.length < 2) return (WORTH.onward * times.length) / Math.max(1, all.length);
  const steps = stepsOf(times);
  const direction = Math.sign(sum(steps, Math.sign)) || 1;
  const isEven = evenStepTest(times);
  const worth = (step: number): number => {
    if (step === 0) return WORTH.tie;
    return step * direction < 0 ? 0 : isEven(step) ? WORTH.even : WORTH.onward;
  };
  const isYearly = Math.abs(median(steps) ?? 0) > 360 * DAY;
  return (
    (sum(steps, worth) / steps.length) * (times.length / all.length) * (isYearly ? TRUST.yearly : 1)
  );
}

/** The times of the first rows, NaN where they cannot be read, in the date order that suits them. */
export function sampleTimes(layout: Layout): number[] {
  const [first, ...others] = DATE_ORDERS.map((order) => new DateReader(order));
  const times = readTimes(layout, first);
  if (first.example === null) return times;
  return greatest([times, ...others.map((dates) => readTimes(layout, dates))], senseOf) ?? times;
}

/** From 0, for no times, to 1, for dates that can all be read and follow each other evenly. */
export function timeSense(layout: Layout): number {
  const { time } = layout;
  if (!time) return 0;
  const isUndated = time.format === 'number' || hasOnlyClocks(time);
  return senseOf(sampleTimes(layout)) * (isUndated ? TRUST.undated : 1);
}
