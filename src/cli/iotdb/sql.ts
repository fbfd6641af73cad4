// The statements that Warpline sends. All only read, and every name in them is quoted.
import { quoteNode } from '../../core/query/iotdb-path';
import type { Dialect } from './wire/client';

/** A series as one of IoTDB's two SQLs names it. */
export interface SqlColumn {
  readonly dialect: Dialect;
  readonly from: string;
  readonly value: string;
  readonly time: string;
  /** Picks its device from a table. */
  readonly conditions: readonly string[];
}

/** In the server's unit, both ends included. */
export interface Ticks {
  readonly from: bigint;
  readonly to: bigint;
}

export function quoteText(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

export function quoteName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

export function quotePath(nodes: readonly string[]): string {
  return nodes.map(quoteNode).join('.');
}

export function asDouble(value: string): string {
  return `cast(${value} as double)`;
}

/** False for null, NaN and infinity. Comparing with a bound would let NaN pass. */
export function isFinite(value: string): string {
  return `${value} - ${value} = 0`;
}

function rows(
  { from, time, conditions }: SqlColumn,
  ticks: Ticks,
  more: readonly string[],
): string {
  const all = [`${time} >= ${ticks.from}`, `${time} <= ${ticks.to}`, ...conditions, ...more];
  return `from ${from} where ${all.join(' and ')}`;
}

/** Count, first time, last time. */
export function extentSql(column: SqlColumn, ticks: Ticks): string {
  const { dialect, value, time } = column;
  if (dialect === 'tree') {
    return `select count(${value}), min_time(${value}), max_time(${value}) ${rows(column, ticks, [])}`;
  }
  const present = rows(column, ticks, [`${value} is not null`]);
  return `select count(${value}), min(${time}), max(${time}) ${present}`;
}

/** The value; in the table model also the time, which the tree model gives unasked. */
export function pointsSql(column: SqlColumn, ticks: Ticks, most: number): string {
  const { dialect, value, time } = column;
  if (dialect === 'tree') return `select ${value} ${rows(column, ticks, [])} limit ${most}`;
  const present = rows(column, ticks, [`${value} is not null`]);
  return `select ${value}, ${time} ${present} order by ${time} limit ${most}`;
}

/** As `extentSql`, then first, last, least, greatest and mean. `width` is a duration. */
export function bucketsSql(
  column: SqlColumn,
  ticks: Ticks,
  { origin, width }: { origin: bigint; width: string },
  filter: readonly string[],
): string {
  const { dialect, value, time } = column;
  if (dialect === 'tree') {
    const names = 'count min_time max_time first_value last_value min_value max_value avg';
    const calls = names.split(' ').map((name) => `${name}(${value})`);
    const groups = `group by ([${origin}, ${ticks.to + 1n}), ${width})`;
    return `select ${calls.join(', ')} ${rows(column, ticks, filter)} ${groups}`;
  }
  // `first` and `last` fail on many groups in some releases.
  const ends = ['min_by', 'max_by'].map((name) => `${name}(${value}, ${time})`);
  const calls = [...ends, ...['min', 'max', 'avg'].map((name) => `${name}(${value})`)];
  const present = rows(column, ticks, [`${value} is not null`, ...filter]);
  const groups = `group by date_bin(${width}, ${time}, ${origin}) order by 2`;
  return `select count(${value}), min(${time}), max(${time}), ${calls.join(', ')} ${present} ${groups}`;
}

/** The count, then the sums of a, b, a², b² and ab, about their centres. */
export function sumsSql(
  pair: readonly SqlColumn[],
  centres: readonly number[],
  ticks: Ticks,
  filter: readonly string[],
): string {
  // With an exponent, a number is a double in both SQLs.
  const [a, b] = pair.map(
    ({ value }, at) => `(${asDouble(value)} - (${centres[at].toExponential()}))`,
  );
  const sums = [a, b, `${a} * ${a}`, `${b} * ${b}`, `${a} * ${b}`].map((term) => `sum(${term})`);
  const present = pair.map(({ value }) => `${value} is not null`);
  return `select count(${pair[0].value}), ${sums.join(', ')} ${rows(pair[0], ticks, [...present, ...filter])}`;
}
