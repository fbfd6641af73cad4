import { formatValue } from '../base/format';
import { parseDecimal } from '../base/numbers';
import type { Axis } from './table';
import { DAY, formatOffset, HOUR, MILLISECOND, MINUTE, SECOND, zoneClock } from './zone';

type TimeWriter = (time: number) => string;

const DATE_TIME = new RegExp(
  String.raw`^(\d{4})[-/.](\d\d?)[-/.](\d\d?)` +
    String.raw`(?:(?:T|\s+)(\d\d?):(\d\d)(?::(\d\d)(?:\.(\d{1,9}))?)?)?` +
    String.raw`\s*(?:(Z)|([+-])(\d\d)(?::?(\d\d))?)?$`,
  'i',
);
/** What a Date can hold, in milliseconds. */
const LAST_DATE = 8.64e15;

/** `2020-01-01T00:00:05.000`, with three more digits where there are microseconds. */
export function wallText(wall: number): string {
  const whole = Math.round(wall);
  const milliseconds = Math.floor(whole / MILLISECOND);
  if (!(Math.abs(milliseconds) <= LAST_DATE)) return String(milliseconds);
  const rest = whole - milliseconds * MILLISECOND;
  const text = new Date(milliseconds).toISOString().slice(0, -1);
  return rest > 0 ? text + String(rest).padStart(3, '0') : text;
}

/** ISO 8601 with the zone's offset, or the exact number on other axes. */
export function isoWriter(axis: Axis): TimeWriter {
  if (axis.kind !== 'clock') return String;
  const clock = zoneClock(axis.zone);
  return (time) => {
    const offset = clock.offsetAt(time);
    return wallText(time + offset) + (offset === 0 ? 'Z' : formatOffset(offset));
  };
}

/** As a query writes a time. */
export function writeTime(axis: Axis, time: number): string {
  if (axis.kind !== 'clock') return String(time);
  const clock = zoneClock(axis.zone);
  const offset = clock.offsetAt(time);
  const text = wallText(time + offset)
    .replace('T', ' ')
    .replace(/\.000$/, '');
  const isRepeatedHour = clock.toInstant(time + offset) !== time;
  return isRepeatedHour ? text + formatOffset(offset) : text;
}

/** For people: leaves out the fields that rows `step` apart have no use for. */
export function briefWriter(axis: Axis, step: number): TimeWriter {
  if (axis.kind !== 'clock') return (time) => formatValue(time, 10);
  const clock = zoneClock(axis.zone);
  return (time) => {
    let text = wallText(time + clock.offsetAt(time)).replace('T', ' ');
    if (step >= SECOND || step === 0) text = text.replace(/\.000$/, '');
    if (step >= MINUTE) text = text.replace(/( \d\d:\d\d):00$/, '$1');
    return step >= DAY ? text.replace(/ 00:00$/, '') : text;
  };
}

/** Reads a time as a query writes it. Null if it is no time on this axis. */
export function parseTime(axis: Axis, text: string): number | null {
  const number = parseDecimal(text);
  if (!Number.isNaN(number)) return axis.kind === 'clock' ? number * MILLISECOND : number;
  const match = DATE_TIME.exec(text.trim());
  if (!match || axis.kind !== 'clock') return null;

  const [year, month, day, hour, minute, second] = match
    .slice(1, 7)
    .map((field) => Number(field ?? 0));
  const [fraction = '0', utc, sign, offsetHours, offsetMinutes = '0'] = match.slice(7);
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  const isRealDay = date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  if (!isRealDay || hour > 23 || minute > 59 || second > 59) return null;

  const timeOfDay = hour * HOUR + minute * MINUTE + second * SECOND;
  const wall =
    date.getTime() * MILLISECOND + timeOfDay + Math.round(Number(`0.${fraction}`) * SECOND);
  if (utc) return wall;
  if (!sign) return zoneClock(axis.zone).toInstant(wall);
  const offset = Number(offsetHours) * HOUR + Number(offsetMinutes) * MINUTE;
  return sign === '-' ? wall + offset : wall - offset;
}

export function axisName(axis: Axis): string {
  if (axis.kind === 'row') return 'Row';
  if (axis.kind === 'number') return axis.name;
  if (axis.zone === 'UTC') return 'Time';
  return `Time (${/^[+-]/.test(axis.zone) ? 'UTC' : ''}${axis.zone})`;
}
