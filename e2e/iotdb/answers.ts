import { afterAll, expect } from 'vitest';
import { open } from 'warpline';
import { login } from './seeding';

export const ADDRESS = `${login.host}:${login.port}`;
export const ROOT = { iotdb: ADDRESS, user: login.user, password: login.password };

export async function opened(...inputs) {
  const data = await open(inputs);
  afterAll(() => data.close());
  return data;
}

/** Rows that differ only as sums in another order do. */
export function nearly(rows: Iterable<object>) {
  const near = (cell: unknown) =>
    Number.isFinite(cell) && cell !== 0
      ? expect.closeTo(cell, 9 - Math.max(0, Math.log10(Math.abs(cell))))
      : cell;
  return [...rows].map((row) =>
    Object.fromEntries(Object.entries(row).map(([name, cell]) => [name, near(cell)])),
  );
}
