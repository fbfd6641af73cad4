import { expect, test } from 'vitest';
import { MINUTE, SECOND } from '../../../core/series/zone';
import { keepPattern, listFor, readPatterns } from './kept-patterns';
import version1 from './search-fixtures/patterns-v1.json?raw';

function storageWith(text: string | null): Storage {
  return { getItem: () => text, setItem: (_, value) => void (text = value) } as Storage;
}

const CLOCK = { kind: 'clock', zone: 'UTC' } as const;
const [TRIP] = readPatterns(storageWith(version1));

test('version 1 is read whole', () => {
  expect(readPatterns(storageWith(version1))).toEqual([
    { name: 'Pump trip', values: [0, 4, 8, 2, 0], points: 5, seconds: 240 },
    { name: 'No clock', values: [1, 2, 1], points: 9, seconds: null },
  ]);
});

test('a name is kept once, and can be forgotten', () => {
  const storage = storageWith(null);
  keepPattern(storage, TRIP.name, TRIP);
  keepPattern(storage, TRIP.name, { ...TRIP, values: [1e9, 1e9 + 0.123456789, 1e9 + 1] });
  expect(readPatterns(storage)).toEqual([{ ...TRIP, values: [1e9, 1e9 + 0.1235, 1e9 + 1] }]);
  keepPattern(storage, TRIP.name, null);
  expect(readPatterns(storage)).toEqual([]);
});

test('what a later version stored is not overwritten', () => {
  const storage = storageWith('{"version":2}');
  expect(() => keepPattern(storage, TRIP.name, TRIP)).toThrow();
  expect(storage.getItem('')).toBe('{"version":2}');
});

test('a pattern lasts as long on a file with another step', () => {
  expect(listFor(TRIP, CLOCK, 30 * SECOND).values).toEqual([0, 2, 4, 6, 8, 5, 2, 1, 0]);
  expect(listFor(TRIP, CLOCK, MINUTE)).toEqual({ values: TRIP.values, settings: {} });
  expect(listFor(TRIP, { kind: 'row' }, 1).values).toEqual(TRIP.values);
  const fine = listFor(TRIP, CLOCK, SECOND / 100);
  expect([fine.values.length, fine.settings]).toEqual([961, { step: '250ms' }]);
});
