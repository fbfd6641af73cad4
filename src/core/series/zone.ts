/** `UTC`, a fixed offset such as `+08:00`, or an IANA name such as `Europe/Paris`. */
export type Zone = string;

export const MILLISECOND = 1_000;
export const SECOND = 1_000 * MILLISECOND;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

const FIXED_OFFSET = /^([+-])([01]\d|2[0-3]):([0-5]\d)$/;

/** A zone's offset in microseconds, or null where it changes through the year. */
export function fixedOffset(zone: Zone): number | null {
  if (zone === 'UTC') return 0;
  const match = FIXED_OFFSET.exec(zone);
  if (!match) return null;
  const size = Number(match[2]) * HOUR + Number(match[3]) * MINUTE;
  return match[1] === '-' ? -size : size;
}

export function formatOffset(offset: number): string {
  const minutes = Math.round(Math.abs(offset) / MINUTE);
  const parts = [Math.floor(minutes / 60), minutes % 60];
  return (offset < 0 ? '-' : '+') + parts.map((part) => String(part).padStart(2, '0')).join(':');
}

/**
 * Ids that are not IANA's, and what Chromium and Node take them for. Firefox refuses them, and few
 * who type BST mean Bangladesh.
 */
export const LEGACY_ZONES: ReadonlyMap<string, Zone> = new Map(
  Object.entries({
    ACT: 'Australia/Darwin',
    AET: 'Australia/Sydney',
    AGT: 'America/Argentina/Buenos_Aires',
    ART: 'Africa/Cairo',
    AST: 'America/Anchorage',
    BET: 'America/Sao_Paulo',
    BST: 'Asia/Dhaka',
    CAT: 'Africa/Maputo',
    CNT: 'America/St_Johns',
    CST: 'America/Chicago',
    CTT: 'Asia/Shanghai',
    EAT: 'Africa/Nairobi',
    ECT: 'Europe/Paris',
    IET: 'America/Indiana/Indianapolis',
    IST: 'Asia/Kolkata',
    JST: 'Asia/Tokyo',
    MIT: 'Pacific/Apia',
    NET: 'Asia/Yerevan',
    NST: 'Pacific/Auckland',
    PLT: 'Asia/Karachi',
    PNT: 'America/Phoenix',
    PRT: 'America/Puerto_Rico',
    PST: 'America/Los_Angeles',
    SST: 'Pacific/Guadalcanal',
    VST: 'Asia/Ho_Chi_Minh',
  }),
);

export function isZone(text: string): boolean {
  if (fixedOffset(text) !== null) return true;
  if (!/^[A-Za-z]/.test(text) || LEGACY_ZONES.has(text.toUpperCase())) return false;
  try {
    new Intl.DateTimeFormat('en-US', { timeZone: text });
    return true;
  } catch {
    return false;
  }
}

const offsetFormats = new Map<Zone, Intl.DateTimeFormat>();
const LONG_OFFSET = /GMT(?:([+-])(\d\d):(\d\d)(?::(\d\d))?)?$/;

/** To the minute, since ISO 8601 cannot write the seconds of an old offset. */
function lookUpOffset(zone: Zone, instant: number): number {
  const format =
    offsetFormats.get(zone) ??
    new Intl.DateTimeFormat('en-US', { timeZone: zone, timeZoneName: 'longOffset' });
  offsetFormats.set(zone, format);
  const date = new Date(instant / MILLISECOND);
  if (Number.isNaN(date.getTime())) return NaN;
  const [, sign, hours = 0, minutes = 0, seconds = 0] = LONG_OFFSET.exec(format.format(date)) ?? [];
  const size = Number(hours) * 60 + Number(minutes) + Number(seconds) / 60;
  return Math.round(sign === '-' ? -size : size) * MINUTE;
}

/** Converts between instants and what a zone's wall clock shows, both in microseconds. */
export interface ZoneClock {
  offsetAt(instant: number): number;
  /** A time that occurs twice gives the first; one that is skipped moves forward. */
  toInstant(wall: number): number;
}

export function zoneClock(zone: Zone): ZoneClock {
  const fixed = fixedOffset(zone);
  if (fixed !== null) return { offsetAt: () => fixed, toInstant: (wall) => wall - fixed };

  // A look-up takes microseconds, so it is done once a day, and in full only on days of change.
  const offsetsByDay = new Map<number, number>();
  function offsetOnDay(day: number): number {
    const offset = offsetsByDay.get(day) ?? lookUpOffset(zone, day * DAY);
    offsetsByDay.set(day, offset);
    return offset;
  }

  function offsetAt(instant: number): number {
    const day = Math.floor(instant / DAY);
    const offset = offsetOnDay(day);
    return offset === offsetOnDay(day + 1) ? offset : lookUpOffset(zone, instant);
  }

  function toInstant(wall: number): number {
    const before = offsetAt(wall - DAY);
    const after = offsetAt(wall + DAY);
    if (before === after || offsetAt(wall - before) === before) return wall - before;
    return offsetAt(wall - after) === after ? wall - after : wall - before;
  }

  return { offsetAt, toInstant };
}
