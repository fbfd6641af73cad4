import { InputError } from '../base/errors';
import { formatValue, plural, shorten } from '../base/format';

const LIST = new Intl.ListFormat('en-GB');
const MOST_LISTED = 4;
const LONGEST_NAME = 80;

export function formatSize(bytes: number): string {
  if (bytes < 1e3) return plural(bytes, 'byte');
  if (bytes < 1e6) return `${formatValue(bytes / 1e3, 2)} kB`;
  return bytes < 1e9 ? `${formatValue(bytes / 1e6, 2)} MB` : `${formatValue(bytes / 1e9, 2)} GB`;
}

export function formatLimit(bytes: number): string {
  return bytes < 2 ** 20 ? plural(bytes, 'byte') : `${formatValue(bytes / 2 ** 20)} MiB`;
}

export function listNames(named: readonly { readonly name: string }[]): string {
  const names = named.slice(0, MOST_LISTED).map(({ name }) => shorten(name, LONGEST_NAME));
  const rest = named.length - names.length;
  return LIST.format(rest > 0 ? [...names, `${rest} more`] : names);
}

export function newerFormat(subject: string): InputError {
  return new InputError(
    `${subject} was made by a newer version of Warpline. Reload the page or update Warpline, ` +
      'then try again.',
  );
}
