import { inject } from 'vitest';
import { seededRandom } from '../../src/core/base/random';
import { Administrator } from '../../tools/iotdb-server/administrator';

export const { login, pids } = inject('server');
export const admin = await new Administrator(login).logIn('tree');

export const START = Date.UTC(2025, 2, 1);

/** Null is a row without a value. */
export type Columns = Record<string, (number | null)[]>;

export function everySecond(count: number): number[] {
  return Array.from({ length: count }, (_, row) => START + row * 1000);
}

export function noise(count: number, seed: number): number[] {
  const random = seededRandom(seed);
  return Array.from({ length: count }, () => 10 * random() - 5);
}

/** Stores a device on the server, and returns the same data as a file. */
export async function seed(device: string, times: number[], columns: Columns) {
  for (const [name, values] of Object.entries(columns)) {
    const present = times.filter((_, row) => values[row] !== null);
    await admin.insert(device, present, { [name]: values.filter((value) => value !== null) });
  }
  const header = ['Time', ...Object.keys(columns).map((name) => `${device}.${name}`)];
  const rows = times.map((time, row) =>
    [time, ...Object.values(columns).map((all) => all[row])].join(),
  );
  return { name: `${device}.csv`, content: [header.join(), ...rows].join('\n') };
}
