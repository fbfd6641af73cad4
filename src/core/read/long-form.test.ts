import { expect, test } from 'vitest';
import {
  isoTime,
  lines,
  noticesOf,
  read,
  readChecked,
  seriesOf,
  takeOffer,
  valuesOf,
} from './read-testing/reading';

/** Writes `@5` as the time at 5 seconds. */
function file(...rows: string[]) {
  return rows.join('\n').replace(/@(\d+)/g, (_, seconds) => isoTime(Number(seconds)));
}

test.each([
  [
    'a key of any name, where times repeat',
    file('when,what,x', '@0,p,1', '@0,q,2', '@1,p,3', '@1,q,4'),
  ],
  ['one log after another', file('x,what,when', '1,p,@0', '3,p,@4', '2,q,@1', '4,q,@3')],
  [
    'a named key, where no times repeat',
    file('time,Tag Name,x', '@0,p,1', '@1,q,2', '@2,p,3', '@3,q,4'),
  ],
  [
    'a constant key beside it',
    file('site,sensor,time,x', 'A,p,@0,1', 'A,q,@0,2', 'A,p,@1,3', 'A,q,@1,4'),
  ],
  ['a column called state', file('date,state,cases', '@0,p,1', '@0,q,2', '@1,p,3', '@1,q,4')],
  [
    'a key before the time and one value',
    file('place,x,when', 'p,1,@0', 'q,2,@1', 'p,3,@5', 'q,4,@6'),
  ],
  ['a number axis', file('run,t,y', 'p,0,1', 'p,1,3', 'q,0,2', 'q,1,4')],
])('long form with %s gives a series for each key', async (_, text) => {
  expect(valuesOf(await readChecked(text))).toEqual({ p: [1, 3], q: [2, 4] });
});

test('several keys and values are all in the names, and a key’s series share their times', async () => {
  const rows = [0, 1].flatMap((time) =>
    ['N,1', 'N,2', 'S,1'].map((keys, at) => `@${time},${keys},${at},7.5`),
  );
  const series = seriesOf(await readChecked(file('time,area,probe_id,x,y', ...rows)));
  expect(series.map(({ name }) => name)).toEqual([
    'N 1 x',
    'N 1 y',
    'N 2 x',
    'N 2 y',
    'S 1 x',
    'S 1 y',
  ]);
  expect(series[0].times).toBe(series[1].times);
  expect(series[0].times).not.toBe(series[2].times);
});

test('a text column that only describes the rows is no key', async () => {
  const outcome = await readChecked(
    file('date,weather,x', '@0,sun,1', '@1,rain,2', '@2,sun,3', '@3,rain,4'),
  );
  expect(valuesOf(outcome)).toEqual({ x: [1, 2, 3, 4] });
});

test('the split can be undone', async () => {
  const text = file('time,sensor,x', '@0,p,1', '@1,q,2', '@2,p,3', '@3,q,4');
  expect(valuesOf(await takeOffer(text, /split/))).toEqual({ x: [1, 2, 3, 4] });
});

test('each key has its own type and unit, and one with only words is left out', async () => {
  const outcome = await readChecked(
    file(
      'entity_id,state,last_changed',
      'sky,sunny,@0',
      'sky,rainy,@1',
      'mode,heat,@0',
      'mode,off,@1',
      'lamp,on,@0',
      'lamp,off,@1',
      'hall,21 °C,@0',
      'hall,unknown,@1',
    ),
  );
  expect(seriesOf(outcome)).toMatchObject([
    { name: 'lamp', kind: 'boolean' },
    { name: 'hall', kind: 'number', unit: '°C' },
  ]);
  expect(noticesOf(outcome)).toMatch(/“sky” and “mode”/);
});

test('InfluxDB tables with different tags are all read', async () => {
  const text = file(
    '#group,false,false,false,false,true',
    ',result,table,_time,_value,_field',
    ',,0,@0,1,flow',
    ',,0,@1,2,flow',
    '',
    '#group,false,false,true,false,false,true',
    ',result,table,room,_time,_value,_field',
    ',,1,a,@0,3,temp',
    ',,1,a,@1,4,temp',
    ',,2,b,@0,5,temp',
    ',,2,b,@1,6,temp',
  );
  expect(valuesOf(await readChecked(text))).toEqual({
    flow: [1, 2],
    'temp a': [3, 4],
    'temp b': [5, 6],
  });
});

test('a second key that starts far into the file is found', async () => {
  const text = lines(
    'time,thing,x',
    120_000,
    (row) => `${isoTime(row % 60_000)},${row < 60_000 ? 'p' : 'q'},1`,
  );
  expect(seriesOf(await read(text)).map(({ name, values }) => [name, values.length])).toEqual([
    ['p', 60_000],
    ['q', 60_000],
  ]);
});

test('a long log with a message on each row stays one series', async () => {
  const text = lines(
    'time,x,message',
    120_000,
    (row) => `${isoTime(Math.floor(row / 3))},1,event ${row}`,
  );
  expect(seriesOf(await read(text)).map(({ name }) => name)).toEqual(['x']);
});

test('each device of IoTDB is a table, even with one row each', async () => {
  const { tables } = await readChecked(
    file('Time,Device,rpm', '@0,root.a.f1,900', '@1,root.a.f2,800'),
  );
  expect(tables).toMatchObject([
    { name: 'root.a.f1', series: [{ name: 'rpm' }] },
    { name: 'root.a.f2', series: [{ name: 'rpm' }] },
  ]);
});

test('whole-number readings that share coarse times are no keys', async () => {
  const text = lines(
    'time,signal,x',
    3000,
    (row) => `${isoTime(Math.floor(row / 5))},${(row * 37) % 500},1.5`,
  );
  expect(seriesOf(await read(text)).map(({ name }) => name)).toEqual(['signal', 'x']);
});

test('a column of units gives each key its unit', async () => {
  const text = file('time,what,value,unit', '@0,p,1,°C', '@0,q,2,%', '@1,p,3,°C', '@1,q,4,%');
  expect(seriesOf(await readChecked(text)).map(({ unit }) => unit)).toEqual(['°C', '%']);
});
