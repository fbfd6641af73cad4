import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { isoTime, lines, noticesOf, readChecked, seriesOf, valuesOf } from './read-testing/reading';

async function measurementsOf(text: string) {
  const series = seriesOf(await readChecked(text));
  return series.filter(({ kind }) => kind !== 'counter').map(({ name }) => name);
}

describe('columns that measure nothing', () => {
  test.each([
    ['clock-parts.csv', ['Air', 'Dew']],
    ['decimal-date.csv', ['mean', 'smooth']],
    ['quality-flag.txt', ['F', 'D']],
    ['status-code.csv', ['Level[m]']],
    ['unit-and-cycle-no-header.txt', ['column 3', 'column 4']],
  ])('are told apart in %s', async (file, names) => {
    const text = readFileSync(new URL(`read-fixtures/${file}`, import.meta.url), 'utf8');
    expect(await measurementsOf(text)).toEqual(names);
  });

  test.each<[string, boolean, (row: number) => number]>([
    ['weekday', false, (row) => row % 7],
    ['TA_QC', false, (row) => row % 3],
    ['errorCode', false, (row) => (row % 9 ? 0 : 404)],
    ['Elapsed time', false, (row) => row * 1.5],
    ['pump status', true, (row) => row % 2],
    ['State of charge', true, (row) => 90 - (row >> 3)],
    ['Air quality', true, (row) => 1 + (row % 4)],
    ['response time', true, (row) => (row * 37) % 50],
    ['min', true, (row) => (row * 7) % 20],
    ['energy', true, (row) => row * row],
  ])('%s is a measurement: %s', async (name, isMeasurement, value) => {
    const text = lines(`time,a,${name}`, 40, (row) => `${isoTime(row)},1.5,${value(row)}`);
    expect((await measurementsOf(text)).includes(name)).toBe(isMeasurement);
  });
});

describe('states', () => {
  const statesOf = async (text: string) =>
    (await readChecked(text)).tables[0].states?.map(({ name, labels, values }) => [
      name,
      [...values].map((value) => labels[value]),
    ]);

  test('follow their rows into time order, and leave the series alone', async () => {
    const valves = ['OPEN', 'CLOSED', '', 'OPEN', 'n/a', 'off', 'OPEN'];
    const text = lines('time,valve,a', 7, (row) => `${isoTime(-row)},${valves[row]},${row}`);
    expect(await statesOf(text)).toEqual([
      ['valve', ['OPEN', 'off', undefined, 'OPEN', undefined, 'CLOSED', 'OPEN']],
    ]);
    const outcome = await readChecked(text);
    expect(valuesOf(outcome)).toEqual({ a: [6, 5, 4, 3, 2, 1, 0] });
    expect(outcome.tables[0].states?.[0].times).toBe(seriesOf(outcome)[0].times);
    expect(noticesOf(outcome)).not.toMatch(/Left out/);
  });

  test('are named by their key in long form', async () => {
    const cells = ['hall,20', 'door,open', 'hall,21', 'door,shut', 'hall,22', 'door,open'];
    const text = lines('time,entity_id,state', 6, (row) => `${isoTime(row)},${cells[row]}`);
    expect(await statesOf(text)).toEqual([['door', ['open', 'shut', 'open']]]);
  });

  test.each<[string, (row: number) => string]>([
    ['a constant', () => 'eor'],
    ['remarks', (row) => `note ${row % 20}`],
    ['booleans', (row) => String(row % 2 === 0)],
  ])('%s are none', async (_, cell) => {
    const text = lines('time,a,remark', 60, (row) => `${isoTime(row)},1,${cell(row)}`);
    expect(await statesOf(text)).toBeUndefined();
  });
});
