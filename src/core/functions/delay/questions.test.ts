import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { open } from '../../index';

async function ask(files, query) {
  const read = (name) => readFileSync(new URL(`delay-fixtures/${name}`, import.meta.url));
  const data = await open(
    files.split(' ').map((name) => ({ name: `${name}.csv`, content: read(`${name}.csv`) })),
  );
  const result = await data.query(`select ${query}`);
  const [row] = result.rows;
  await data.close();
  return { row, sentence: result.sentence, notices: result.notices.join(' ') };
}

test.each([
  ['step', 'delay(outlet, inlet)', 60, 2, 's', 1],
  ['slow', 'delay(b, a)', 40, 2, 's', 1],
  ['spike', 'delay(b, a)', 720, 0, 's', 0.99],
  ['fault-codes', 'delay(sensor, CO)', 0, 0, 's', 1],
  ['daily', 'delay(down, up)', 18_000, 0, 's', 0.32],
  ['subsample', 'delay(b, a)', 0.4, 0.1, 's', 0.98],
  ['pump flow', 'delay(flow.flow, pump.pump)', 240, 0, 's', 1],
  ['monthly', 'delay(level, rain)', 3, 0, 'months', 0.93],
  ['stocks', 'delay(asia, us)', 1, 0, 'working days', 0.79],
  ['whole excerpt', 'delay(x, y)', 350, 0, 'rows', 1],
  ['clock-a clock-b', 'delay(b, a)', 3600, 0, 's', 1],
  ['counter', 'delay(difference(meter), power)', 3600, 0, 's', 1],
])('%s: %s is %d', async (files, query, delay, slack, unit, r) => {
  const { row } = await ask(files, query);
  expect(row).toMatchObject({ relation: 'clear', unit });
  expect(Math.abs(row.delay - delay)).toBeLessThanOrEqual(slack);
  expect([row.least <= delay, row.most >= delay]).toEqual([true, true]);
  expect(row.r).toBeCloseTo(r, 2);
});

test('two days that are 3 h apart share only a cycle', async () => {
  const { row, sentence } = await ask('daily-unrelated', 'delay(b, a)');
  expect(row).toMatchObject({ relation: 'cycle', delay: 10_800 });
  expect(sentence).toBe(
    'b and a share only a cycle of 1 day, in which b runs 3 h behind (r = 0.92).',
  );
});

test('a sine and its inverse are timed by the sine, and not by crosstalk in their noise', async () => {
  const { row } = await ask('scope-sines', 'delay(CH1, CH2)');
  expect(row).toMatchObject({ relation: 'cycle', delay: 0.007, unit: 'axis' });
  expect(row.r).toBeCloseTo(-1, 2);
});

test('a drifting delay is said to drift', async () => {
  const { row, sentence } = await ask('drift', 'delay(b, a)');
  expect(row).toMatchObject({ relation: 'varies', least: 0, most: 30 });
  expect(sentence).toContain(
    'b follows a by a delay that drifts from 0 s to 30 s, between 2025-03-03',
  );
});

test.each([
  ['spike', 'delay(b, a', 'clean', 'Left out of a: 1 extreme value.'],
  ['fault-codes', 'delay(sensor, CO', 'clean', 'Left out of CO: 3 readings of −200.'],
  ['daily', 'delay(down, up', 'decycle', 'Removed from up: a cycle of 1 day.'],
  ['slow', 'delay(b, a', 'multiscale', 'over 32 s'],
])('%s: %s) says what it did, and %s switches it off', async (files, call, name, said) => {
  expect((await ask(files, `${call})`)).notices).toContain(said);
  expect((await ask(files, `${call}, '${name}'='false')`)).notices).not.toContain(said);
});

test.each([
  ['stocks', 'pearson(asia, us)', 'r = 0.77, but drift explains that'],
  ['stocks', 'cov(asia, us)', 'but drift explains that'],
  ['daily-unrelated', 'pearson(a, b)', 'but a cycle of 1 day explains that'],
  ['fault-codes', 'pearson(sensor, CO)', '6 outlying points: the rest have r = 1.00'],
  ['spike', 'pearson(a, b)', 'a delay hides a closer relation: b follows a by 12 min'],
  ['wind', 'pearson(unwrap(mast), unwrap(lidar))', 'move together strongly (r = 0.99)'],
])('%s: %s says “%s”', async (files, query, words) => {
  expect((await ask(files, query)).sentence).toContain(words);
});

test('warm days do bring warm nights, though the seasons make up part of it', async () => {
  const content = readFileSync('src/page/samples/seattle-weather.csv');
  const data = await open([{ name: 'weather.csv', content }]);
  const { sentence, notices } = await data.query('select pearson(temp_min, temp_max)');
  await data.close();
  expect(sentence).toBe('temp_min and temp_max move together strongly (r = 0.88).');
  expect(notices.join(' ')).toMatch(/A shared cycle of 36\d days makes up part of this/);
});
