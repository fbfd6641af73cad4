import { describe, expect, test } from 'vitest';
import {
  lines,
  noticesOf,
  read,
  readChecked,
  seriesOf,
  takeOffer,
  timesOf,
  valuesOf,
} from './read-testing/reading';

/** The cells as the column `name`, beside the values 10, 11 and so on. */
function timed(cells: string[], name = 'time') {
  return lines(`${name}\tv`, cells.length, (row) => `${cells[row]}\t${10 + row}`);
}

describe('forms', () => {
  test.each([
    '2024-03-15T18:05:00Z',
    '2024-03-15 20:05+02',
    '2024-03-15T13:05:00.000-0500',
    '2024/3/15 18:05',
    '2024年3月15日 下午6:05',
    '2024年3月15日 18时05分00秒',
    '15.03.2024 18.05.00',
    '3/15/24 6:05:00 PM',
    '15-Mar-2024 18:05',
    '15. März 2024 18:05',
    '15MAR2024:18:05:00',
    'March 15th, 2024 at 6:05 p.m.',
    'Fri, 15 Mar 2024 18:05:00 GMT',
    'Fri Mar 15 14:05:00 EDT 2024',
    '18:05 15/03/2024',
    'Fri Mar 15 2024 19:05:00 GMT+0100 (Central European Standard Time)',
    '2024-03-15 18:05:00,000',
    '2024-03-15T19:05+01:00[Europe/Paris]',
    '15.03.2024 18:05 - 15.03.2024 18:20',
    '20240315T180500Z',
    '202403151805',
    '1710525900',
    '1710525900000',
    '1710525900000000',
    '1710525900000000000',
  ])('%s is read', async (cell) => {
    expect(timesOf(await readChecked(timed([cell])))).toEqual(['2024-03-15T18:05']);
  });

  test.each([
    '2024-04',
    '2024M04',
    '04/2024',
    'Apr 2024',
    'Apr-24',
    '2024Q2',
    '2024-W14',
    '202404',
    '20240401',
  ])('the period %s counts as its first day', async (cell) =>
    expect(timesOf(await readChecked(timed([cell], 'date')))).toEqual(['2024-04-01']),
  );

  test.each([
    ['v,Time,Date\n1,18:05:00,2024-03-15\n', '2024-03-15T18:05'],
    ['date,time,v\n20240315,180500,1\n20240315,180600,1\n', '2024-03-15T18:05'],
    ['Date Time Half v\n3/15/2024 6:05:00 PM 1\n', '2024-03-15T18:05'],
    ['day,yr,hr,v\n2024-03-15,1,18,1\n2024-03-15,1,19,2\n', '2024-03-15T18:00'],
    ['Day,Month,Year,Hour,Minute,v\n15,Mar,2024,18,5,1\n', '2024-03-15T18:05'],
    ['Datum;Zeit;v\n15.03.2024;18.05;1,5\n15.03.2024;18.10;2\n', '2024-03-15T18:05'],
    ['YEAR,DOY,v\n2024,75,1\n', '2024-03-15'],
    ['year,month,v\n2024,3,1\n', '2024-03-01'],
    ['1958 3 315.7\n1958 4 317.4\n', '1958-03-01'],
    ['Year,v\n1880,1\n1881,2\n', '1880-01-01'],
    ['Date,v\n45366.75,1\n', '2024-03-15T18:00'],
    ['date,sunrise,v\n2024-03-15,06:10,1\n2024-03-16,06:08,2\n', '2024-03-15'],
  ])('%j starts at %s', async (text, first) => {
    expect(timesOf(await readChecked(text))[0]).toBe(first);
  });

  test.each(['2024-03-15T18:05:00.123456789Z', '1710525900.123456', '1710525900123456000'])(
    '%s keeps its microseconds',
    async (cell) => {
      expect(seriesOf(await readChecked(timed([cell])))[0].times[0]).toBe(1_710_525_900_123_456);
    },
  );

  test('times of day run on past midnight', async () => {
    expect(timesOf(await readChecked(timed(['23:59', '00:01'])))).toEqual([
      '1970-01-01T23:59',
      '1970-01-02T00:01',
    ]);
  });

  test('rows whose time cannot be read are skipped and counted', async () => {
    const outcome = await readChecked(timed(['2024-02-28', '2024-02-30', '2024-03-01', 'Total']));
    expect(valuesOf(outcome).v).toEqual([10, 12]);
    expect(noticesOf(outcome)).toMatch(/2 lines without a readable time \(first on line 3/);
  });
});

describe('day or month first', () => {
  test.each([
    ['one day above 12', ['01/02/2024', '13/02/2024'], '2024-02-01'],
    [
      'even hours',
      ['01/02/2024 23:00', '02/02/2024 00:00', '02/02/2024 01:00'],
      '2024-02-01T23:00',
    ],
    ['the first of each month', ['01/11/2023', '01/12/2023', '01/01/2024'], '2023-11-01'],
    ['a tie with slashes', ['01/02/2024'], '2024-01-02'],
    ['a tie with points', ['01.02.2024'], '2024-02-01'],
    ['days that run on, after the year', ['24/03/30', '24/03/31', '24/04/01'], '2024-03-30'],
  ])('%s settles it', async (_, cells, first) => {
    expect(timesOf(await readChecked(timed(cells)))[0]).toBe(first);
  });

  test('a guess is said, and the other reading offered', async () => {
    expect(timesOf(await takeOffer(timed(['01/02/2024']), /read month first/))).toEqual([
      '2024-02-01',
    ]);
  });

  test('a date at row 500,000 settles it for all the rows before', async () => {
    const outcome = await read(
      lines('date,v', 500_001, (row) => `${row < 500_000 ? '01' : '13'}/02/2024,1`),
    );
    const { times } = seriesOf(outcome)[0];
    expect([times[0], times[500_000]]).toEqual([
      Date.UTC(2024, 1, 1) * 1000,
      Date.UTC(2024, 1, 13) * 1000,
    ]);
    expect(noticesOf(outcome)).not.toMatch(/month first/);
  });
});

describe('without a clock', () => {
  test.each([
    ['Second', 1],
    ['Time (ms)', 0.001],
    ['t_s', 1],
    ['elapsed_min', 60],
    ['Time [µs]', 1e-6],
    ['t', null],
  ])('%s is a number axis', async (name, secondsPerUnit) => {
    const outcome = await readChecked(timed(['0', '0.5'], name));
    expect(outcome.tables[0].axis).toEqual({ kind: 'number', name, secondsPerUnit });
    expect(timesOf(outcome)).toEqual([0, 0.5]);
  });

  test.each([
    ['T', '20 21 22'],
    ['travel time', '9 20 15'],
    ['hour', '0 1 2 0 1 2'],
    ['bytes', '1700000000 1700000900 1700000905'],
  ])('%s with %s is a series', async (name, cells) =>
    expect((await readChecked(timed(cells.split(' '), name))).tables[0].axis.kind).toBe('row'),
  );

  test('a sampling interval makes an axis in seconds', async () => {
    const outcome = await readChecked('Sample Interval,0.1\na,b\n5,1\n3,1\n4,1\n1,1\n');
    expect(outcome.tables[0].axis).toMatchObject({ kind: 'number', secondsPerUnit: 1 });
    expect(timesOf(outcome)).toEqual([0, 0.1, 0.2, 0.3]);
  });
});

describe('zones and order', () => {
  test('times with offsets are shown in the first', async () => {
    const outcome = await readChecked(timed(['2024-10-27T02:30+02:00', '2024-10-27T02:30+01:00']));
    expect(outcome.tables[0].axis).toEqual({ kind: 'clock', zone: '+02:00' });
    expect(timesOf(outcome)).toEqual(['2024-10-27T00:30', '2024-10-27T01:30']);
    expect(outcome.notices).toEqual([]);
  });

  test('an offset in the header counts', async () => {
    expect(timesOf(await readChecked(timed(['2024-03-15 12:00'], 'Time (UTC+5:30)')))).toEqual([
      '2024-03-15T06:30',
    ]);
  });

  test.each([
    [
      ['02:00', '02:30', '02:00', '02:30', '03:00'],
      ['00:00', '00:30', '01:00', '01:30', '02:00'],
    ],
    [
      ['01:00', '02:00', '02:00', '03:00'],
      ['23:00', '00:00', '01:00', '02:00'],
    ],
    [
      ['03:00', '02:30', '02:00', '02:30', '02:00'],
      ['00:00', '00:30', '01:00', '01:30', '02:00'],
    ],
  ])('in a given zone, the repeated hour of %j is told apart', async (clocks, expected) => {
    const outcome = await readChecked(timed(clocks.map((clock) => `2024-10-27 ${clock}`)), {
      zone: 'Europe/Paris',
    });
    expect(timesOf(outcome).map((time) => String(time).slice(11) || '00:00')).toEqual(expected);
  });

  test('rows are sorted stably, and equal times are kept and counted', async () => {
    const outcome = await readChecked(
      timed(['2024-01-02', '2024-01-01', '2024-01-02', '2024-01-01']),
    );
    expect(valuesOf(outcome).v).toEqual([11, 13, 10, 12]);
    expect(noticesOf(outcome)).toMatch(/were sorted.*2 rows with the same time/s);
  });
});
