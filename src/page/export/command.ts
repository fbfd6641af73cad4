import { writeSettingFlags } from '../../core/library/setting-flags';
import type { ImportSettings } from '../../core/read/terms/settings';

interface CommandFile {
  readonly name: string;
  readonly settings: ImportSettings;
}

/** For a POSIX shell. Double quotes read better, since a query has single ones of its own. */
function quoted(word: string): string {
  if (/^[\w.,:/=+@-]+$/.test(word)) return word;
  return /["$`\\!]/.test(word) ? `'${word.replaceAll("'", `'\\''`)}'` : `"${word}"`;
}

/** The command that repeats an analysis, in the folder of its files. */
export function commandFor(query: string, sources: readonly CommandFile[]): string {
  const files = sources.filter(({ name }) => !name.endsWith('.iotdb'));
  const needsServer = files.length < sources.length;
  const pathOf = ({ name }: CommandFile): string => (name.startsWith('-') ? `./${name}` : name);
  const flags = files.flatMap((file) => {
    const own = writeSettingFlags(file.settings);
    return own.length > 0 && files.length > 1 ? ['--for', pathOf(file), ...own] : own;
  });
  const server = needsServer ? ['--iotdb', 'HOST:PORT', '--user', 'NAME'] : [];
  return ['warpline', 'query', query.trim(), ...files.map(pathOf), ...flags, ...server]
    .map(quoted)
    .join(' ');
}
