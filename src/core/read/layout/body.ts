import { isValue, isWordy, type CellKind } from '../cells/cell-kind';
import type { SampleRow } from './sample-rows';

/** What the rows of data look like: the commonest kind of each column. */
export type Profile = readonly CellKind[];

/** How a row compares with the profile. A `flawed` row has text in place of some values. */
export type Fit = 'exact' | 'flawed' | 'blank' | 'none';

const CONVINCING_RUN = 3;

function isComment({ text }: SampleRow): boolean {
  return /^\s*(#+|%|\/\/)\s/.test(text);
}

function heaviest<T>(votes: Iterable<readonly [T, number]>): T | undefined {
  const totals = new Map<T, number>();
  for (const [choice, weight] of votes) totals.set(choice, (totals.get(choice) ?? 0) + weight);
  return [...totals].sort((a, b) => b[1] - a[1])[0]?.[0];
}

/** Rows full of values count most, and later ones more, since settings come before the data. */
function weightOf(row: SampleRow, position: number): number {
  const values = isComment(row) ? 0 : row.kinds.filter(isValue).length;
  const looksLikeSetting = row.kinds[0] === 'text' && !row.kinds.includes('time');
  return Math.min(values, 4) ** 2 * (looksLikeSetting ? 0.2 : 1) * (1 + position);
}

export function findProfile(rows: readonly SampleRow[]): Profile {
  const weighted = rows
    .map((row, index) => ({ kinds: row.kinds, weight: weightOf(row, index / rows.length) }))
    .filter(({ weight }) => weight > 0);
  const width = heaviest(weighted.map(({ kinds, weight }) => [kinds.length, weight])) ?? 0;
  const typical = weighted.filter(({ kinds }) => kinds.length === width);
  return Array.from({ length: width }, (_, column) => {
    const votes = typical.map(({ kinds, weight }) => [kinds[column], weight] as const);
    const present = votes.filter(([kind]) => kind !== 'empty' && kind !== 'missing');
    return heaviest(present) ?? heaviest(votes) ?? 'empty';
  });
}

export function fitOf(row: SampleRow, profile: Profile): Fit {
  if (isComment(row)) return 'none';
  let matches = 0;
  let clashes = 0;
  let hasTime = false;
  for (const [column, expected] of profile.entries()) {
    const kind = row.kinds[column];
    if (!isValue(expected)) continue;
    if (kind === expected) matches++;
    else if (kind === 'text' || kind === 'time') clashes++;
    hasTime ||= kind === 'time' && expected === 'time';
  }
  if (profile.includes('time') && !hasTime) return 'none';
  if (clashes > 0) return hasTime || matches >= clashes ? 'flawed' : 'none';
  if (matches === 0) return row.kinds.includes('missing') ? 'blank' : 'none';
  const lacksNumbers = profile.includes('number') && !row.kinds.includes('number');
  return row.cells.length * 2 > profile.length && !lacksNumbers ? 'exact' : 'flawed';
}

/** Columns named 0, 1, 2 as pandas does, or by years. */
function isNumberedHeader({ cells, kinds }: SampleRow, next: SampleRow | undefined): boolean {
  const hasCorner = kinds[0] !== 'number';
  const names = cells.slice(hasCorner ? 1 : 0).map(Number);
  if (!next || cells.includes('', 1) || !names.every((name, at) => name === names[0] + at)) {
    return false;
  }
  if (cells[0] === '') return next.cells[0] !== '' && names[0] <= 1;
  if (hasCorner) return names.length > 1 && names[0] > 1800;
  return names.length > 2 && names[0] === 0 && next.cells.every((cell) => /[.,]/.test(cell));
}

/** Names such as `No` or `10cm`, above plain numbers. */
function isWordyHeader({ cells }: SampleRow, below: readonly SampleRow[]): boolean {
  const isPlain = (row: SampleRow): boolean =>
    !row.cells.some((cell, at) => row.kinds[at] === 'number' && isWordy(cell));
  const isName = (cell: string): boolean => isWordy(cell) && !/\d[kKMB]$/.test(cell);
  return below.length > 0 && cells.every(isName) && below.every(isPlain);
}

/** The index of the first row that is surely data: it fits, and so do the rows after it. */
export function findBody(
  rows: readonly SampleRow[],
  profile: Profile,
  mayHaveHeader: boolean,
): number {
  const fits = rows.map((row) => fitOf(row, profile));
  const first = mayHaveHeader ? fits.indexOf('exact') : -1;
  if (first >= 0 && isNumberedHeader(rows[first], rows[first + 1])) fits[first] = 'none';
  if (first === 0 && isWordyHeader(rows[0], rows.slice(1))) fits[0] = 'none';

  const runs = new Array<number>(rows.length + 1).fill(0);
  for (let at = rows.length - 1; at >= 0; at--) {
    runs[at] = fits[at] === 'none' ? 0 : runs[at + 1] + 1;
  }
  const wanted = fits.includes('exact') ? 'exact' : 'flawed';
  const lengths = fits.map((fit, at) => (fit === wanted ? Math.min(runs[at], CONVINCING_RUN) : 0));
  const longest = Math.max(0, ...lengths);
  if (longest === 0) return -1;

  let start = lengths.indexOf(longest);
  const alsoData = profile.includes('time') ? 'flawed' : 'blank';
  while (fits[start - 1] === alsoData) start--;
  return start;
}
