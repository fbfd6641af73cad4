import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import expected from '../read-fixtures/expected.json';
import released from '../read-fixtures/first-release.json';
import { CONTESTED } from '../read-testing/contested';
import { digestOf } from '../read-testing/digest';
import {
  isoTime,
  lines,
  read,
  readChecked,
  seriesOf,
  takeOffer,
  timesOf,
  valuesOf,
  type Content,
} from '../read-testing/reading';

function fixture(name: string) {
  return Uint8Array.from(readFileSync(new URL(`../read-fixtures/${name}`, import.meta.url)));
}

async function doubtOf(content: Content, settings = {}) {
  return (await read(content, settings)).notices.find(({ isDoubt }) => isDoubt)?.text;
}

test.each(CONTESTED)('%s is read right, and without doubt', async (_, text, names, span) => {
  const outcome = await readChecked(text);
  expect(seriesOf(outcome).map(({ name }) => name)).toEqual(names);
  expect([timesOf(outcome)[0], timesOf(outcome).at(-1)]).toEqual(span);
  expect(outcome.notices.filter(({ isDoubt }) => isDoubt)).toEqual([]);
});

test.each([
  ['fog-and-snow-flags.txt', /time was read from/, 'STN T R'],
  ['station-line-above-header.csv', /taken as the header/, /^Origin Site/],
  ['years-across-columns.csv', /across the columns/, /^column 4/],
  ['start-and-increment.csv', /were spaced/, /^X CH1/],
  ['load-test-threads.csv', /were split/, /^Users 1-1 elapsed/],
])('%s offers the runner-up', async (file, notice, names) => {
  expect(Object.keys(valuesOf(await takeOffer(fixture(file), notice))).join(' ')).toMatch(names);
});

test.each([
  ['time,x\n2024-07-01 12:00 BST,1\n', ['Europe/London', 'Asia/Dhaka'], '2024-07-01T11:00'],
  [
    'Time (IST),x\n2024-07-01 12:00,1\n',
    ['Asia/Kolkata', 'Europe/Dublin', 'Asia/Jerusalem'],
    '2024-07-01T06:30',
  ],
])('an ambiguous zone offers its candidates: %j', async (text, zones, time) => {
  const { notices, report } = await read(text);
  const offers = [notices[0].offer, ...(notices[0].moreOffers ?? [])];
  expect(offers.map((offer) => offer?.settings.zone)).toEqual(zones);
  expect(report.zones).toEqual(zones);
  expect(timesOf(await takeOffer(text, /zone/))).toEqual([time]);
});

describe('the first edition', () => {
  const texts = new Map(CONTESTED.map(([title, text]) => [title, text]));

  // The record was made by the first release itself, and is never made again.
  test.each(Object.entries(released))('reads %s as the first release did', async (name, digest) => {
    const { tables } = await read(texts.get(name) ?? fixture(name), { edition: 1 });
    expect(digestOf(tables)).toBe(digest);
  });

  test('knows only the code pages of the first release', async () => {
    const russian = Uint8Array.from(Buffer.from('c2f0e5ecff0a310a', 'hex'));
    expect((await read(russian)).report.understood.encoding).toBe('windows-1251');
    expect((await read(russian, { edition: 1 })).report.understood.encoding).toBe('windows-1252');
  });
});

describe('the last check', () => {
  test.each<[string, string, RegExp]>([
    [
      'a change in the form of the times',
      lines('time,x', 900, (row) => `${row < 300 ? isoTime(row) : `${row}th second`},1`),
      /1,200 of its 1,800 numbers were left out/,
    ],
    [
      'cells that hold several numbers',
      lines('time,x,y', 50, (row) => `${isoTime(row)},1,${row}/7/2/1`),
      /50 of its 150 numbers/,
    ],
    [
      'a missed part of the time',
      lines('date,x', 60, (row) => `2024-01-0${1 + Math.floor(row / 20)},${row / 7}`),
      /Most rows have the same time/,
    ],
    [
      'numbers that are no times',
      lines('timestamp,x', 50, (row) => `${1.7e9 + ((row * 7919) % 101) * 1e5},1`),
      /jump back and forth/,
    ],
    [
      'a clock that was not set',
      lines('time,x', 50, (row) => `${row ? isoTime(row) : '1970-01-01'},1`),
      /very far from all the others/,
    ],
    [
      'times in an unknown form',
      lines('time,x', 9, (row) => `day ${row} at noon,1`),
      /could not be read/,
    ],
  ])('doubts %s', async (_, text, reason) => {
    expect(await doubtOf(text)).toMatch(reason);
  });

  test.each([
    'scope-settings-beside-with-version.csv',
    'month-day-hour-no-year.csv',
    'year-doy-hhmm.csv',
    'numeric-station-key.csv',
  ])('catches the first guess at %s', async (file) =>
    expect(await doubtOf(fixture(file), { edition: 1 })).toMatch(/may be misread/),
  );

  test('doubts no file that is read right', async () => {
    const shuffled = lines('time,x', 50, (row) => `${isoTime((row * 7) % 50)},1`);
    for (const content of [shuffled, ...Object.keys(expected).map(fixture)]) {
      expect(await doubtOf(content)).toBeUndefined();
    }
  });
});
