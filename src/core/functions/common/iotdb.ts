import type { Interval } from '../../series/interval';
import { MILLISECOND } from '../../series/zone';
import type { Axis } from '../../series/table';
import type { ResultTable } from './outcome';

/** A number as Java prints a double, which is how IoTDB does. */
export function javaDouble(value: number): string {
  if (!Number.isFinite(value)) return String(value);
  const size = Math.abs(value);
  const withPoint = (digits: string): string => (digits.includes('.') ? digits : `${digits}.0`);
  if (size === 0 || (size >= 1e-3 && size < 1e7)) return withPoint(String(value));
  const [mantissa, exponent] = value.toExponential().split('e');
  return `${withPoint(mantissa)}E${Number(exponent)}`;
}

/** IoTDB's times are milliseconds; an axis without a clock keeps its own numbers. */
export function iotdbTick(axis: Axis): number {
  return axis.kind === 'clock' ? MILLISECOND : 1;
}

export function singleValueTable(axis: Axis, value: number, rows: number): ResultTable {
  return {
    length: 1,
    axis,
    step: 0,
    columns: [
      { name: 'value', kind: 'number', at: () => value },
      { name: 'rows', kind: 'number', at: () => rows },
    ],
    iotdbRow: () => [0, javaDouble(value)],
  };
}

/** A match of the search, as a row of IoTDB's table. */
export function matchRow(axis: Axis, { from, to }: Interval, distance: number): [number, string] {
  const times = `startTime=${from / iotdbTick(axis)}, endTime=${to / iotdbTick(axis)}`;
  return [from, `DTWPath{${times}, distance=${javaDouble(distance)}}`];
}
