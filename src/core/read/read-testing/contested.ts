import { isoTime, lines } from './reading';

/** A file that can be read in several ways, with the names and the first and last time of the right one. */
type Contested = [title: string, text: string, names: string[], span: (string | number)[]];

const two = (number: number) => String(number).padStart(2, '0');
const level = (row: number) => (20 + 5 * Math.sin(row)).toFixed(2);
const hhmm = (minutes: number) => 100 * (Math.floor(minutes / 60) % 24) + (minutes % 60);
const day = (days: number) => isoTime(86_400 * days).slice(0, 10);
const compact = (days: number) => day(days).replaceAll('-', '');
const headless = (rows: number, line: (row: number) => string) => lines('', rows, line).slice(1);

const SETTINGS = [
  'Record Length,500,Points',
  'Sample Interval,0.002,s',
  'Version,1.02.03.11,',
  'Horizontal Units,s,',
];
const beside = (row: number) => SETTINGS[row] ?? ',,';

export const CONTESTED: Contested[] = [
  [
    'flags that stay 0 for long',
    lines(
      'date,HH,T,M,R,S',
      300,
      (row) =>
        `${compact(Math.floor(row / 24))},${row % 24},${level(row)},${Number(row > 250)},0,0`,
    ),
    ['T', 'M', 'R', 'S'],
    ['2024-01-01', '2024-01-13T11:00'],
  ],
  [
    'a minimum straight after the hour',
    lines(
      'year,month,day,hour,min,max',
      20,
      (row) => `2024,1,1,${row},${(row * 7) % 11},${level(row)}`,
    ),
    ['min', 'max'],
    ['2024-01-01', '2024-01-01T19:00'],
  ],
  [
    'minutes and seconds of uneven events',
    lines(
      'Y,M,D,H,M,S,size',
      30,
      (row) => `2024,1,1,${row >> 1},${(row % 2) * 30 + (row % 7)},${row},${level(row)}`,
    ),
    ['size'],
    ['2024-01-01', '2024-01-01T14:31:29'],
  ],
  [
    'a wider table of settings, and no times',
    lines(
      'Unit,Gain,Offset,Range,Filter,Mode\n7,2,0.5,10,50,1\nx,y',
      30,
      (row) => `${level(row)},${level(2 * row)}`,
    ),
    ['x', 'y'],
    [0, 29],
  ],
  [
    'a long table of settings',
    lines('Channel,Gain,Offset,Range,Filter', 8, (row) => `${row},2,0.5,10,50`) +
      lines('Time (s),x', 400, (row) => `${row / 4},${level(row)}`),
    ['x'],
    [0, 99.75],
  ],
  [
    'settings on the left, and no header',
    headless(500, (row) => `${beside(row)},${(row / 500 - 0.5).toFixed(3)},${level(row)},`),
    ['column 5'],
    [-0.5, 0.498],
  ],
  [
    'settings on the left of bare values',
    headless(501, (row) => `${beside(row)},${level(row)}`),
    ['column 4'],
    [0, 1],
  ],
  [
    'settings on the right',
    lines('time,x,,,,', 40, (row) => `${isoTime(60 * row)},${level(row)},,${beside(row)}`),
    ['x'],
    ['2024-01-01', '2024-01-01T00:39'],
  ],
  [
    'settings above, and no header',
    lines('Model,Z9\nProbe,10', 50, (row) => `${row / 8},${level(row)},${level(3 * row)}`),
    ['column 2', 'column 3'],
    [0, 6.125],
  ],
  [
    'a rate in a comment',
    lines('# Sample rate: 2 kHz\nx,y', 21, (row) => `${level(row)},1.5`),
    ['x', 'y'],
    [0, 0.01],
  ],
  [
    'an interval with a unit, and a start',
    lines('Time step (ms);250\nX0;-1\n\nx;y', 9, (row) => `${level(row)};1.5`),
    ['x', 'y'],
    [-1, 1],
  ],
  [
    'a year, a day of it and hhmm, without names',
    headless(300, (row) => `101,2024,${1 + Math.floor(row / 144)},${hhmm(10 * row)},${level(row)}`),
    ['column 1', 'column 5'],
    ['2024-01-01', '2024-01-03T01:50'],
  ],
  [
    'a date and hhmm, without names',
    headless(100, (row) => `${day(Math.floor(row / 48))},${hhmm(30 * row)},${level(row)}`),
    ['column 3'],
    ['2024-01-01', '2024-01-03T01:30'],
  ],
  [
    'one compact date and hhmm, without names',
    headless(30, (row) => `20240101 ${String(hhmm(570 + row)).padStart(4, '0')} ${level(row)}`),
    ['column 3'],
    ['2024-01-01T09:30', '2024-01-01T09:59'],
  ],
  [
    'hours under another name',
    lines(
      'Date,HE,load',
      72,
      (row) => `${day(Math.floor(row / 24))},${1 + (row % 24)},${level(row)}`,
    ),
    ['load'],
    ['2024-01-01T01:00', '2024-01-04'],
  ],
  [
    'a day of the year that is only called a day',
    lines('year,day,x', 300, (row) => `2024,${row + 1},${level(row)}`),
    ['x'],
    ['2024-01-01', '2024-10-26'],
  ],
  [
    'intervals with a length',
    lines('when,x', 5, (row) => `2024-01-01T${two(row)}:00:00+01:00/PT1H,${level(row)}`),
    ['x'],
    ['2023-12-31T23:00', '2024-01-01T03:00'],
  ],
  [
    'a month’s name without a year',
    lines('time,x', 40, (row) => `Mar ${9 + (row >> 4)} ${two(row % 16)}:30:00,${level(row)}`),
    ['x'],
    ['1970-03-09T00:30', '1970-03-11T07:30'],
  ],
  [
    'days without a year, over a new year and a leap day',
    lines(
      'date,x',
      70,
      (row) =>
        `${day(row - 5)
          .slice(5)
          .replace('-', '/')},${level(row)}`,
    ),
    ['x'],
    ['1971-12-27', '1972-03-05'],
  ],
  [
    'hours up to 24 without a year',
    lines(
      'Date/Time,x',
      48,
      (row) => ` ${row < 24 ? '02/28' : '03/01'}  ${two(1 + (row % 24))}:00:00,${level(row)}`,
    ),
    ['x'],
    ['1970-02-28T01:00', '1970-03-02'],
  ],
  [
    'a system log',
    headless(9, (row) => `Dec  ${1 + row} 10:15:00 ${level(row)}`),
    ['column 4'],
    ['1970-12-01T10:15', '1970-12-09T10:15'],
  ],
  [
    'months with two-digit years',
    lines(
      'month,x',
      14,
      (row) =>
        `${new Date(Date.UTC(2023, row)).toUTCString().slice(8, 11)} ${row < 12 ? 23 : 24},${level(row)}`,
    ),
    ['x'],
    ['2023-01-01', '2024-02-01'],
  ],
  [
    'dates across the columns',
    'Province,Country,Lat,1/30/20,1/31/20,2/1/20,2/2/20\n,Aland,60.1,1,2,3,4\nNorth,Bland,5.5,0,,2,9\nSouth,Bland,4.5,7,7,8,8\n',
    ['Aland', 'North', 'South'],
    ['2020-01-30', '2020-02-02'],
  ],
  [
    'decorated years across the columns, with a footer',
    'Name;2019 [YR2019];2020 [YR2020];2021 [YR2021]\nA;1,5;..;2\nB;3;4;5,25\n\nSource: made up\n',
    ['A', 'B'],
    ['2019-01-01', '2021-01-01'],
  ],
  [
    'seconds across the columns',
    'Time (s),0,0.5,1,1.5\nx,4,5,3,6\ny,1,0,2,2\n',
    ['x', 'y'],
    [0, 1.5],
  ],
  [
    'wavelengths that look like years, beside a time',
    lines('time,1900,1950,2000', 5, (row) => `${isoTime(60 * row)},${level(row)},1.5,2.5`),
    ['1900', '1950', '2000'],
    ['2024-01-01', '2024-01-01T00:04'],
  ],
  [
    'numbered stations that look like times of day',
    lines(
      'date,WMO,x',
      30,
      (row) => `${day(Math.floor(row / 3))},${[210, 235, 1240][row % 3]},${level(row)}`,
    ),
    ['210', '235', '1240'],
    ['2024-01-01', '2024-01-10'],
  ],
  [
    'a numbered key whose second value comes late',
    lines(
      'time,unit no,x',
      600,
      (row) => `${isoTime(60 * (row % 300))},${row < 300 ? 4 : 9},${level(row)}`,
    ),
    ['4', '9'],
    ['2024-01-01', '2024-01-01T04:59'],
  ],
  [
    'a switch, which is no key',
    lines('time,on,x', 40, (row) => `${isoTime(60 * row)},${(row >> 2) % 2},${level(row)}`),
    ['on', 'x'],
    ['2024-01-01', '2024-01-01T00:39'],
  ],
  [
    'a key beside a column of fewer values that explains less',
    lines(
      'time,pump_name,shift,x',
      60,
      (row) =>
        `${isoTime(60 * row)},p${row % 3},${row < 30 ? 'early' : 'late'},${100 * (row % 3) + Number(level(row))}`,
    ),
    ['p0', 'p1', 'p2'],
    ['2024-01-01', '2024-01-01T00:57'],
  ],
  ...['Time (Europe/Paris)', 'MTU (CET/CEST)', 'time_utc+2'].map((name): Contested => [
    `the zone in ${name}`,
    `${name},x\n2024-07-01 12:00,1\n2024-07-01 13:00,2\n`,
    ['x'],
    ['2024-07-01T10:00', '2024-07-01T11:00'],
  ]),
];
