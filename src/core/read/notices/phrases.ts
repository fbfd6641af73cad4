import { formatCount } from '../../base/format';
import type { Occurrences } from '../rows/reading';
import { quoted } from '../terms/wording';

/** Says in brackets where something first happened. */
export function firstOf({ count, firstLine, firstText }: Occurrences): string {
  const line = `line ${formatCount(firstLine)}`;
  const example = firstText === '' ? '' : `: ${quoted(firstText)}`;
  return ` (${count > 1 ? 'first on ' : ''}${line}${example})`;
}
