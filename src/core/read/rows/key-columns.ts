import type { Work } from '../../base/work';
import type { Column } from '../layout/columns';
import type { Layout } from '../layout/layout';
import { isKeyName } from '../layout/vocabulary';
import { hasValueColumn, isDeclaredKey, suggestsKey } from './key-candidates';
import type { KeySample, Label } from './key-sample';

const MOST_UNNAMED_KEYS = 4;
/** In fewer rows than this, a key need not recur. */
const FEW_ROWS = 10;
const LEAST_LOG_LENGTH = 4;
/** Of all pairs of a key and a time, the share that must occur. Numbers are less often keys. */
const LEAST_FILL = { text: 0.05, number: 0.3 };

/** The group of each sampled row, numbered from 0. */
export interface Split {
  readonly groups: Int32Array;
  readonly count: number;
}

function recurs({ groups, count }: Split): boolean {
  return groups.length >= 1.5 * count;
}

export function unsplit({ rows }: KeySample): Split {
  return { groups: new Int32Array(rows.length), count: 1 };
}

export function refine(split: Split, sample: KeySample, candidate: number): Split {
  const numbering = Array.from({ length: split.count }, () => new Map<Label, number>());
  let count = 0;
  const groups = split.groups.map((group, row) => {
    const label = sample.rows[row].labels[candidate];
    if (!numbering[group].has(label)) numbering[group].set(label, count++);
    return numbering[group].get(label) ?? 0;
  });
  return { groups, count };
}

/** Rows at a time that their group already has. */
export function countRepeats({ groups, count }: Split, { rows }: KeySample): number {
  const times = Array.from({ length: count }, () => new Set<number>());
  for (const [row, { time }] of rows.entries()) times[groups[row]].add(time);
  return times.reduce((repeats, { size }) => repeats - size, rows.length);
}

/** Rows within the span that their group has already covered, as when one log follows another. */
function countOverlaps({ groups, count }: Split, { rows }: KeySample): number {
  const earliest = new Float64Array(count).fill(Infinity);
  const latest = new Float64Array(count).fill(-Infinity);
  let overlaps = 0;
  for (const [row, { time }] of rows.entries()) {
    const group = groups[row];
    if (time >= earliest[group] && time <= latest[group]) overlaps++;
    earliest[group] = Math.min(earliest[group], time);
    latest[group] = Math.max(latest[group], time);
  }
  return overlaps;
}

/** Any column with enough different values parts the rows, but only into scraps. */
function isScraps(
  split: Split,
  sample: KeySample,
  sharesTimes: boolean,
  hasNumberKey: boolean,
): boolean {
  const rows = sample.rows.length;
  if (!sharesTimes) return rows > 2 * FEW_ROWS && rows < LEAST_LOG_LENGTH * split.count;
  const times = new Set(sample.rows.map(({ time }) => time)).size;
  return rows / (times * split.count) < (hasNumberKey ? LEAST_FILL.number : LEAST_FILL.text);
}

/** The candidates that part clashing rows, if together they part nearly all of them. */
function* findByClashes(
  start: Split,
  sample: KeySample,
  candidates: readonly number[],
): Work<number[]> {
  const rows = sample.rows.length;
  const sharesTimes = countRepeats(start, sample) >= rows / 5;
  const countClashes = sharesTimes ? countRepeats : countOverlaps;
  const before = countClashes(start, sample);
  if (before < rows / 10) return [];

  const isSnapshot =
    rows < FEW_ROWS && sample.rows.every(({ time }) => time === sample.rows[0].time);
  const found: number[] = [];
  let best = { split: start, clashes: before, candidate: -1 };
  while (best.clashes > 0 && found.length < MOST_UNNAMED_KEYS) {
    const last = best;
    for (const candidate of candidates) {
      const split = refine(last.split, sample, candidate);
      yield 0;
      if (!recurs(split) && !isSnapshot) continue;
      const clashes = countClashes(split, sample);
      if (clashes < Math.min(best.clashes, 0.9 * last.clashes)) {
        best = { split, clashes, candidate };
      }
      yield 0;
    }
    if (best === last) break;
    found.push(best.candidate);
  }
  const hasNumberKey = sample.rows.some(({ labels }) =>
    found.some((at) => typeof labels[at] === 'number'),
  );
  const isParted = best.clashes <= before / 20;
  return isParted && !isScraps(best.split, sample, sharesTimes, hasNumberKey) ? found : [];
}

/** The key columns, or none if the file is not in long form. */
export function* chooseKeyColumns(
  sample: KeySample,
  layout: Layout,
  columns: readonly Column[],
): Work<number[]> {
  const rows = sample.rows.length;
  const keys: number[] = [];
  const others: number[] = [];
  let split = unsplit(sample);

  for (const [candidate, index] of sample.columns.entries()) {
    const column = columns[index];
    const filled = sample.rows.filter(({ labels }) => labels[candidate] !== '').length;
    const finer = refine(split, sample, candidate);
    yield 0;
    const isTinyLog = rows < FEW_ROWS && column.kind === 'text' && isKeyName(column.name);
    const isPlausible = recurs(finer) || (isTinyLog && hasValueColumn(columns));
    const isSuggested = suggestsKey(column, layout, keys.length === 0);
    if (isDeclaredKey(layout, column) || (isSuggested && isPlausible && filled * 2 > rows)) {
      keys.push(candidate);
      split = finer;
    } else if (filled > 0) {
      others.push(candidate);
    }
  }
  for (const candidate of others.length > 0 ? yield* findByClashes(split, sample, others) : []) {
    keys.push(candidate);
    split = refine(split, sample, candidate);
    yield 0;
  }
  // A number that only labels the groups, as a station's does beside its name, is no series.
  for (const candidate of split.count > 1 ? others : []) {
    const isLabel = isKeyName(columns[sample.columns[candidate]].name) && !keys.includes(candidate);
    if (isLabel && refine(split, sample, candidate).count === split.count) keys.push(candidate);
    yield 0;
  }
  return keys.map((candidate) => sample.columns[candidate]).sort((a, b) => a - b);
}
