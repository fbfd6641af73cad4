import { group, sum, variance } from 'd3-array';
import type { Work } from '../../base/work';
import { isSureKeyName } from '../layout/vocabulary';
import { isDeclaredKey } from './key-candidates';
import { chooseKeyColumns, countRepeats, refine, unsplit, type Split } from './key-columns';
import type { KeySample } from './key-sample';
import type { Reading } from './reading';

/** How far the measured values scatter about their groups' means, allowing for the groups' number. */
function scatterWithin({ groups }: Split, { rows }: KeySample): number {
  const lists = [...group(rows, (_, row) => groups[row]).values()];
  const squares = sum(
    lists,
    (list) => (variance(list, ({ value }) => value) ?? 0) * (list.length - 1),
  );
  return squares / (rows.length - lists.length);
}

/** Another column of text that parts the rows as well as the key does, into fewer groups. */
function* findRivalKey(
  split: Split,
  sample: KeySample,
  candidates: readonly number[],
): Work<number | undefined> {
  for (const candidate of candidates) {
    const rival = refine(unsplit(sample), sample, candidate);
    yield 0;
    if (rival.count < 2 || rival.count >= split.count) continue;
    const isParted =
      countRepeats(rival, sample) <= Math.max(countRepeats(split, sample), sample.rows.length / 20);
    if (isParted && scatterWithin(rival, sample) < scatterWithin(split, sample)) return candidate;
  }
  return undefined;
}

interface KeyChoice {
  /** None if the file is not in long form. */
  readonly keyColumns: readonly number[];
  readonly runnerUp?: number;
}

/** Of two possible keys, the one with fewer values wins if it also explains the values better. */
export function* chooseKeys(
  sample: KeySample,
  { layout, guesses, settings }: Reading,
): Work<KeyChoice> {
  const keyColumns = yield* chooseKeyColumns(sample, layout, guesses.columns);
  const key = guesses.columns[keyColumns[0]];
  const isOpen = keyColumns.length === 1 && !isDeclaredKey(layout, key) && !isSureKeyName(key.name);
  if (settings.edition === 1 || !isOpen) return { keyColumns };
  const split = refine(unsplit(sample), sample, sample.columns.indexOf(key.index));
  const texts = [...sample.columns.keys()].filter(
    (at) => guesses.columns[sample.columns[at]].kind === 'text',
  );
  const rival = yield* findRivalKey(split, sample, texts);
  return rival === undefined
    ? { keyColumns }
    : { keyColumns: [sample.columns[rival]], runnerUp: key.index };
}
