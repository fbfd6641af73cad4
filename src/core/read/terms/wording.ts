import { formatCount } from '../../base/format';

const LONGEST_QUOTE = 40;
const LONGEST_LIST = 4;

export function quoted(text: string): string {
  return `“${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}”`;
}

export function quotedList(names: readonly string[]): string {
  const items = names.slice(0, LONGEST_LIST).map(quoted);
  if (names.length > LONGEST_LIST) items.push(`${formatCount(names.length - LONGEST_LIST)} more`);
  const last = items.pop() ?? '';
  return items.length > 0 ? `${items.join(', ')} and ${last}` : last;
}

/** Gives the cause without the way out, since most that is skipped was never data. */
export function skippedPart(name: string, cause: Error): string {
  return `Skipped ${quoted(name)}. ${cause.message.replace(/(?<=\.) [A-Z].*/s, '')}`;
}
