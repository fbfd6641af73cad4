import { isZone } from '../series/zone';
import { FileFault } from './terms/fault';
import { ENCODINGS, SEPARATORS, TIME_FORMATS, type ImportSettings } from './terms/settings';
import { DATE_ORDERS } from './cells/date-reader';

type Rule = readonly [label: string, expected: string, holds: (value: unknown) => boolean];

function oneOf(label: string, choices: readonly unknown[]): Rule {
  const expected = `one of ${choices.map((choice) => JSON.stringify(choice)).join(', ')}`;
  return [label, expected, (value) => choices.includes(value)];
}

function isIndex(value: unknown): boolean {
  return Number.isInteger(value) && Number(value) >= 0;
}

function isColumnList(value: unknown): boolean {
  return Array.isArray(value) && value.every(isIndex) && new Set(value).size === value.length;
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function isPartSettings(value: unknown): boolean {
  return isRecord(value) && value.parts === undefined;
}

export const SETTING_RULES: Record<keyof ImportSettings, Rule> = {
  encoding: oneOf('encoding', ENCODINGS),
  separator: oneOf('separator', SEPARATORS),
  decimalMark: oneOf('decimal mark', ['.', ',']),
  timeFormat: oneOf('time format', TIME_FORMATS),
  dateOrder: oneOf('date order', DATE_ORDERS),
  kMeansThousand: oneOf('reading of K', [true, false]),
  edition: oneOf('edition', [1]),
  parts: [
    'parts',
    'settings by the name of a sheet or file',
    (value) => isRecord(value) && Object.values(value).every(isPartSettings),
  ],
  headerLine: ['header line', 'a line number, or 0 for no header', isIndex],
  skipColumns: ['columns to skip', 'a list of different columns', isColumnList],
  timeAcross: oneOf('time across the columns', [true, false]),
  timeColumns: ['time columns', 'a list of different columns', isColumnList],
  keyColumns: ['key columns', 'a list of different columns', isColumnList],
  zone: [
    'zone',
    'UTC, an offset such as +08:00, or a name such as Europe/Paris',
    (value) => typeof value === 'string' && isZone(value),
  ],
  missingMarks: [
    'missing marks',
    'a list of texts',
    (value) => Array.isArray(value) && value.every((mark) => typeof mark === 'string'),
  ],
  samplingInterval: [
    'sampling interval',
    'a number of seconds above 0',
    (value) => typeof value === 'number' && value > 0 && value < 1e15,
  ],
};

/** Settings also arrive in links and saved work, so their types are checked too. */
export function checkSettings(settings: ImportSettings): void {
  for (const [key, [label, expected, holds]] of Object.entries(SETTING_RULES)) {
    const value = settings[key as keyof ImportSettings];
    if (value === undefined || holds(value)) continue;
    throw new FileFault(`In the import settings, the ${label} must be ${expected}.`);
  }
  Object.values(settings.parts ?? {}).forEach(checkSettings);
}
