import { parseArgs } from 'node:util';
import { InputError } from '../core/base/errors';
import type { ImportSettings } from '../core/index';
import { readSettingFlag, SETTING_FLAGS } from '../core/library/setting-flags';

export interface Arguments {
  readonly command: 'serve' | 'query' | 'describe';
  /** `true` where a flag came without a value. */
  readonly flags: Readonly<Record<string, string | boolean | undefined>>;
  /** What follows the command's name, flags aside. */
  readonly words: readonly string[];
  /** By the file that `--for` names; under the empty name, for every file. */
  readonly settings: ReadonlyMap<string, ImportSettings>;
}

const ANYWHERE = ['help', 'version', 'iotdb', 'user'];
const READING = ['format', 'for', ...SETTING_FLAGS.keys()];
const FLAGS_OF = { serve: ['port'], query: [...READING, 'join'], describe: [...READING, 'join'] };

const DECLARED = {
  ...Object.fromEntries(READING.map((name) => [name, { type: 'string' } as const])),
  join: { type: 'boolean' },
  iotdb: { type: 'string' },
  user: { type: 'string' },
  port: { type: 'string', short: 'p' },
  version: { type: 'boolean', short: 'v' },
  help: { type: 'boolean', short: 'h' },
} as const;

function commandOf(word: string | undefined): Arguments['command'] {
  if (word === undefined) return 'serve';
  if (word === 'query' || word === 'describe') return word;
  throw new InputError(
    `"${word}" is not an option. Files are opened in the page, or by warpline query and ` +
      'warpline describe. See warpline --help.',
  );
}

export function readArguments(args: string[]): Arguments {
  // Not strict, because Node's own messages speak of positionals and ambiguous arguments.
  const parsed = parseArgs({ args, options: DECLARED, strict: false, tokens: true });
  const options = parsed.tokens.filter((token) => token.kind === 'option');
  const unknown = options.find(({ name }) => !Object.hasOwn(DECLARED, name));
  if (unknown) throw new InputError(`There is no option ${unknown.rawName}. See warpline --help.`);

  const command = commandOf(parsed.positionals[0]);
  const settings = new Map<string, ImportSettings>();
  let file = '';
  for (const { name, rawName, value } of options) {
    if (![...ANYWHERE, ...FLAGS_OF[command]].includes(name)) {
      const usage = command === 'serve' ? 'serving the page' : `warpline ${command}`;
      throw new InputError(`${rawName} is not an option for ${usage}. See warpline --help.`);
    }
    if (!READING.includes(name)) continue;
    if (value === undefined) throw new InputError(`${rawName} needs a value. See warpline --help.`);
    if (name === 'for') file = value;
    const setting = SETTING_FLAGS.get(name);
    if (setting) settings.set(file, { ...settings.get(file), ...readSettingFlag(setting, value) });
  }
  return { command, flags: parsed.values, words: parsed.positionals.slice(1), settings };
}

export function formatOf<Format extends string>({ flags }: Arguments, formats: Format[]): Format {
  const format = formats.find((known) => known === (flags.format ?? formats[0]));
  if (format) return format;
  throw new InputError(`--format takes one of ${formats.join(', ')}.`);
}
