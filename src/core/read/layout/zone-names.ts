import { formatOffset, isZone, type Zone } from '../../series/zone';
import { parseOffset } from '../cells/clock-text';
import type { Column } from './columns';

/** Abbreviations that stand for several zones, the likeliest first. */
const AMBIGUOUS = new Map(
  Object.entries({
    BST: ['Europe/London', 'Asia/Dhaka'],
    AST: ['America/Halifax', 'America/Puerto_Rico', 'Asia/Riyadh'],
    ADT: ['America/Halifax'],
    IST: ['Asia/Kolkata', 'Europe/Dublin', 'Asia/Jerusalem'],
    CST: ['America/Chicago', 'Asia/Shanghai', 'America/Mexico_City'],
    CDT: ['America/Chicago', 'America/Havana'],
    GST: ['Asia/Dubai', 'Atlantic/South_Georgia'],
    NST: ['America/St_Johns', 'Asia/Kathmandu'],
    SST: ['Asia/Singapore', 'Pacific/Pago_Pago'],
  }),
);

const ZONES_IN_WORDS: readonly (readonly [RegExp, Zone])[] = [
  [/\b(CET ?\/ ?CEST|MEZ ?\/ ?MESZ)\b/, 'Europe/Berlin'],
  [/\bEET ?\/ ?EEST\b/, 'Europe/Athens'],
  [/\bWET ?\/ ?WEST\b/, 'Europe/Lisbon'],
  [/\bGMT ?\/ ?BST\b/, 'Europe/London'],
  [/\b(EST ?\/ ?EDT|EP?T|Eastern Time)\b/, 'America/New_York'],
  [/\b(CST ?\/ ?CDT|CP?T|Central Time)\b/, 'America/Chicago'],
  [/\b(MST ?\/ ?MDT|MP?T|Mountain Time)\b/, 'America/Denver'],
  [/\b(PST ?\/ ?PDT|PP?T|Pacific Time)\b/, 'America/Los_Angeles'],
  [/北京时间|Beijing/i, 'Asia/Shanghai'],
];
const OFFSET_IN_NAME =
  /(?:UTC|GMT) ?[-+−]\d\d?(?::?\d\d)?|[-+]\d\d:\d\d|(?<=[([ _])[A-Z]{3,4}(?=[)\]]|$)/;
const IANA_NAME =
  /(Africa|America|Antarctica|Asia|Atlantic|Australia|Canada|Etc|Europe|Indian|Pacific|US)(\/[\w+-]+)+/;
const LOOSE_OFFSET = /(?:utc|gmt)[ _]?([-+]\d\d?(?::?\d\d)?)/i;

export function offsetInNames(columns: readonly Column[]): number {
  const texts = columns.map(
    ({ name, unit }) => OFFSET_IN_NAME.exec(`${name} ${unit}`.trim())?.[0] ?? '',
  );
  return texts.map(parseOffset).find(Number.isFinite) ?? NaN;
}

/** The zone that a time column's name gives, beyond the plain offsets and abbreviations. */
export function zoneInName(name: string): Zone | undefined {
  const named = IANA_NAME.exec(name)?.[0];
  if (named && isZone(named)) return named;
  const offset = parseOffset(`UTC${LOOSE_OFFSET.exec(name)?.[1] ?? '?'}`);
  if (offset) return formatOffset(offset);
  return ZONES_IN_WORDS.find(([pattern]) => pattern.test(name.replaceAll('_', ' ')))?.[1];
}

export function ambiguousZoneIn(name: string): string {
  return (
    name
      .split(/[^A-Za-z]+/)
      .slice(1)
      .find((word) => AMBIGUOUS.has(word)) ?? ''
  );
}

/** What a zone that was not applied may stand for. */
export function zonesMeantBy(text: string): readonly Zone[] {
  return AMBIGUOUS.get(text) ?? (text.includes('/') && isZone(text) ? [text] : []);
}
