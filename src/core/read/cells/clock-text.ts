import { HOUR, MINUTE, SECOND } from '../../series/zone';

export interface WrittenClock {
  /** Microseconds since midnight. */
  readonly clock: number;
  /** NaN where none is written. */
  readonly offset: number;
  /** An abbreviation that stands for several offsets, or none that is known. */
  readonly unknownZone?: string;
}

// CST, IST and BST are absent, as each names several zones.
const ZONE_HOURS = new Map(
  Object.entries({
    ...{ Z: 0, UT: 0, UTC: 0, GMT: 0, WET: 0, WEST: 1, CET: 1, CEST: 2, MEZ: 1, MESZ: 2 },
    ...{ EET: 2, EEST: 3, MSK: 3, HKT: 8, SGT: 8, JST: 9, KST: 9, AEST: 10, AEDT: 11 },
    ...{ EST: -5, EDT: -4, MST: -7, MDT: -6, PST: -8, PDT: -7, HST: -10, NZST: 12, NZDT: 13 },
  }),
);

const OFFSET = /^(?:(?:UTC|GMT)\s?|(?=.\d\d|.\d:))([-+−])(\d\d?)(?::?([0-5]\d))?(?:\s[A-Z]{3,5})?$/;
const ZONE_REMARK = /\s?[[(][^\d]+[\])]$/;
const CLOCK = new RegExp(
  String.raw`^(上午|下午|午前|午後|오전|오후)?\s?(\d{1,4})(?:[:.h时時](\d\d?)分?(?:[:.m]?(?<=\D)(\d\d?)[s秒]?(?:[.,:](\d+))?)?)?` +
    String.raw`\s?(?:([ap])\.?\s?m\b\.?|Uhr|h)?\s?(.*)$`,
  'i',
);
const AFTERNOON = /^(p|下午|午後|오후)$/i;
const MINUTES_AND_SECONDS = /^(\d{1,3}):([0-5]\d)[.,](\d+)$/;
const DAYS_AND_CLOCK = /^(\d+) days?,? (.*)$/;

/** The offset that a text such as `+08:00`, `GMT-7` or `CET` stands for, or NaN. */
export function parseOffset(text: string): number {
  const match = OFFSET.exec(text);
  if (!match) return (ZONE_HOURS.get(text.toUpperCase()) ?? NaN) * HOUR;
  const size = Number(match[2]) * HOUR + Number(match[3] ?? 0) * MINUTE;
  if (size >= 24 * HOUR) return NaN;
  return match[1] === '+' ? size : 0 - size;
}

function microseconds(fraction = ''): number {
  return Number(fraction.slice(0, 6).padEnd(6, '0'));
}

export function hourOfDay(hour: number, isAfternoon: boolean): number {
  // Some loggers write 13:00 PM.
  if (hour > 12) return isAfternoon ? hour : NaN;
  return (hour % 12) + (isAfternoon ? 12 : 0);
}

/** A time of day, or an elapsed time of any length. A bare hour counts only beside a date. */
export function parseClock(text: string, followsDate = false): WrittenClock | null {
  const match = CLOCK.exec(text);
  if (!match) return null;
  const [, halfBefore, hourText, minute, second, fraction, halfAfter, rest] = match;
  const half = halfBefore ?? halfAfter;
  if (minute === undefined && half === undefined && !followsDate) return null;
  const hour = half ? hourOfDay(Number(hourText), AFTERNOON.test(half)) : Number(hourText);
  const minutes = Number(minute ?? 0);
  const seconds = Number(second ?? 0);
  if (Number.isNaN(hour) || minutes > 59 || seconds > 60 || (followsDate && hour > 24)) return null;

  const clock = hour * HOUR + minutes * MINUTE + seconds * SECOND + microseconds(fraction);
  if (rest === '') return { clock, offset: NaN };
  const zone = rest.replace(ZONE_REMARK, '');
  const offset = parseOffset(zone);
  if (!Number.isNaN(offset)) return { clock, offset };
  return /^([A-Z]{2,4}T|[A-Z][a-z]+\/[\w/]+)$/.test(zone)
    ? { clock, offset, unknownZone: zone }
    : null;
}

/** Also takes a stopwatch's `12:34.5`, and `1 days 02:00:00` as pandas writes it. */
export function parseClockCell(cell: string): WrittenClock | null {
  const stopwatch = MINUTES_AND_SECONDS.exec(cell);
  if (stopwatch) {
    const [, minutes, seconds, fraction] = stopwatch;
    const clock = Number(minutes) * MINUTE + Number(seconds) * SECOND + microseconds(fraction);
    return { clock, offset: NaN };
  }
  const [, days = 0, rest = cell] = DAYS_AND_CLOCK.exec(cell) ?? [];
  const written = parseClock(rest);
  return written && { ...written, clock: written.clock + Number(days) * 24 * HOUR };
}
