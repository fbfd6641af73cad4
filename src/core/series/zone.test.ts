import { expect, test } from 'vitest';
import { HOUR, isZone, LEGACY_ZONES, MILLISECOND, MINUTE, zoneClock } from './zone';

test.each([
  ['Africa/Monrovia', '1970-06-01', -44 * MINUTE],
  ['Europe/Dublin', '1900-06-01', -25 * MINUTE],
  ['Europe/Paris', '1900-06-01', 9 * MINUTE],
  ['America/St_Johns', '2024-01-01', -3.5 * HOUR],
  ['Asia/Kathmandu', '2024-01-01', 5.75 * HOUR],
  ['Europe/London', '2024-01-01', 0],
  ['Europe/London', '2024-07-01', HOUR],
])('%s on %s has its offset, with the right sign', (zone, day, offset) => {
  expect(zoneClock(zone).offsetAt(Date.parse(day) * MILLISECOND)).toBe(offset);
});

test('abbreviations that are not IANA’s are no zones, in any case', () => {
  expect(['BST', 'bst', 'AST', 'Ist', 'CST', 'CEST'].filter(isZone)).toEqual([]);
  expect(['UTC', 'GMT', 'CET', 'EST', 'Europe/London', '-00:44'].every(isZone)).toBe(true);
});

test('each legacy id is mapped to the zone that Intl takes it for', () => {
  const resolved = (timeZone: string) =>
    new Intl.DateTimeFormat('en-US', { timeZone }).resolvedOptions().timeZone;
  for (const [id, zone] of LEGACY_ZONES) expect(resolved(zone), id).toBe(resolved(id));
});
