import { createHash } from 'node:crypto';
import type { Table } from '../../series/table';

/** The tables' axes and names in full, and a hash of their numbers. */
export function digestOf(tables: readonly Table[]) {
  const series = tables.flatMap((table) => table.series);
  const numbers = series.map(({ times, values }) => [times.join(), values.join()]);
  return [
    ...tables.map(({ name, axis }) => `${name} ${Object.values(axis).join(' ')}`),
    series.map(({ name }) => name).join(' | '),
    createHash('sha256').update(numbers.join(';')).digest('hex').slice(0, 16),
  ].join('; ');
}
