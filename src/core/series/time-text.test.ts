import fc from 'fast-check';
import { expect, test } from 'vitest';
import { describeLength, nearestUsualLength, parseDuration, writeDuration } from './duration';
import { snapInterval } from './snap';
import { isoWriter, parseTime, writeTime } from './time-text';
import { DAY, HOUR, MINUTE, SECOND } from './zone';

const clock = (zone) => ({ kind: 'clock', zone });
const UTC = clock('UTC');

test.each([
  ['2020-01-01 00:00:05', '2020-01-01T00:00:05.000+08:00'],
  ['2020-01-01T00:00:05.25Z', '2020-01-01T08:00:05.250+08:00'],
  ['2020-01-01 00:00-0130', '2020-01-01T09:30:00.000+08:00'],
  ['2020/1/2', '2020-01-02T00:00:00.000+08:00'],
  ['2020-01-01 00:00:00.000123', '2020-01-01T00:00:00.000123+08:00'],
  ['1000', '1970-01-01T08:00:01.000+08:00'],
])('%s is %s in a table at +08:00', (text, iso) => {
  expect(isoWriter(clock('+08:00'))(parseTime(clock('+08:00'), text))).toBe(iso);
});

test.each(['2023-02-29', '2020-13-01', '2020-01-01 24:00', 'noon', ''])(
  '“%s” is no time',
  (text) => {
    expect(parseTime(UTC, text)).toBeNull();
  },
);

test('a written time reads back the same, in an hour that occurs twice too', () => {
  const paris = clock('Europe/Paris');
  const change = parseTime(UTC, '2024-10-27 01:00');
  fc.assert(
    fc.property(
      fc.double({ min: -2 * HOUR, max: 2 * HOUR, noNaN: true }),
      fc.nat(7200),
      (fine, seconds) => {
        const time = change + Math.round(fine) + seconds * SECOND;
        expect(parseTime(paris, writeTime(paris, time))).toBe(time);
      },
    ),
    { seed: 3 },
  );
});

test('a number on a numeric axis reads back the same, to its last digit', () => {
  const axis = { kind: 'row' };
  for (const time of [0.1 + 0.2, 1_700_000_000.123456, -2e-6]) {
    expect(parseTime(axis, writeTime(axis, time))).toBe(time);
  }
});

test('durations are read, written and put in words', () => {
  expect(parseDuration('500ms')).toEqual({ size: SECOND / 2, hasUnit: true });
  expect(parseDuration('2.5')).toEqual({ size: 2.5, hasUnit: false });
  expect(['0s', '-1', '5 parsecs', 'm'].map(parseDuration)).toEqual([null, null, null, null]);
  expect(writeDuration(UTC, 90 * MINUTE)).toBe('90m');
  expect(nearestUsualLength(UTC, 290 * SECOND)).toBe(5 * MINUTE);
  expect([0, 45 * SECOND, 3 * DAY].map((length) => describeLength(UTC, length))).toEqual([
    '0 s',
    '45 s',
    '3 days',
  ]);
});

test('a drag across a day snaps to that day’s rows', () => {
  const day = parseTime(UTC, '2014-11-27');
  const grid = { axis: UTC, step: 30 * MINUTE, reach: 50 * MINUTE };
  const { from, to } = snapInterval(grid, { from: day + 40 * MINUTE, to: day + DAY - 20 * MINUTE });
  expect([writeTime(UTC, from), writeTime(UTC, to)]).toEqual([
    '2014-11-27 00:00:00',
    '2014-11-27 23:30:00',
  ]);
});
