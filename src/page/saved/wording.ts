import { InputError } from '../../core/base/errors';
import { shorten } from '../../core/base/format';

const LIST = new Intl.ListFormat('en-GB');
const MOST_LISTED = 4;
const LONGEST_NAME = 80;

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
