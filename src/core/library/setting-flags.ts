// Import settings as the command's flags. The command reads them, and the page writes them.
import { InputError } from '../base/errors';
import { parseDecimal } from '../base/numbers';
import { SETTING_RULES } from '../read/check-settings';
import type { ImportSettings } from '../read/terms/settings';

type SettingName = keyof ImportSettings;

function flagOf(setting: string): string {
  return setting.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

/** Each setting by the name of its flag. */
export const SETTING_FLAGS: ReadonlyMap<string, SettingName> = new Map(
  Object.keys(SETTING_RULES).map((name) => [flagOf(name), name as SettingName]),
);

/** A flag counts columns from 1, as people do; a setting counts them from 0. */
function isColumnList(name: string): boolean {
  return name.endsWith('Columns');
}

export function describeFlagValue(name: SettingName): string {
  if (isColumnList(name)) return 'column numbers from 1, with commas between, or nothing';
  return SETTING_RULES[name][1].replace(
    'a list of texts',
    'texts with commas between, or a JSON list',
  );
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** A flag's text as the first kind of value that its setting takes. */
export function readSettingFlag(name: SettingName, text: string): ImportSettings {
  const items = text === '' ? [] : text.split(',');
  const readings = isColumnList(name)
    ? [items.map((item) => parseDecimal(item) - 1)]
    : [text, text.replace(/^(\\t|tab)$/, '\t'), parseJson(text), items];
  const value = readings.find(SETTING_RULES[name][2]);
  if (value !== undefined) return { [name]: value };
  throw new InputError(`--${flagOf(name)} takes ${describeFlagValue(name)}.`);
}

export function writeSettingFlags(settings: ImportSettings): string[] {
  return Object.entries(settings)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]: [string, unknown]) => {
      const shown =
        Array.isArray(value) && isColumnList(name) ? value.map((at) => at + 1).join() : value;
      const text = typeof shown === 'string' ? shown.replace('\t', 'tab') : JSON.stringify(shown);
      return `--${flagOf(name)}=${text}`;
    });
}
