import { formatValue } from '../base/format';
import type { Interval } from './interval';
import type { Axis } from './table';
import { briefWriter } from './time-text';

function monthName(month: number): string {
  return new Date(2000, month - 1, 15).toLocaleString('en-GB', { month: 'long' });
}

/**
 * Says when, for a sentence: "on 3 March 2025 at 08:30", or "at row 120". The day is left out where
 * the whole span has but one, and the time where rows are days apart.
 */
export function whenWriter(axis: Axis, span: Interval, step: number): (time: number) => string {
  if (axis.kind === 'row') return (time) => `at row ${formatValue(time, 10)}`;
  if (axis.kind === 'number') return (time) => `at ${axis.name} = ${formatValue(time, 10)}`;
  const write = briefWriter(axis, step);
  const isOneDay = write(span.from).split(' ')[0] === write(span.to).split(' ')[0];
  return (time) => {
    const [date, clock] = write(time).split(' ');
    if (isOneDay && clock) return `at ${clock}`;
    const [year, month, day] = date.split('-').map(Number);
    const words = `on ${day} ${monthName(month || 1)} ${year}`;
    return clock ? `${words} at ${clock}` : words;
  };
}
