import { isValue, isWordy } from '../cells/cell-kind';
import { isUnit } from '../cells/units';
import { fitOf, type Profile } from './body';
import { filledWidth, type SampleRow } from './sample-rows';
import { isPlainTimeName, mentionsTime } from './vocabulary';

/** How far above the data a header is looked for. */
const REACH = 12;
const TRUST_AFTER_DATA = 0.4;
const COMMENT_MARK = /^(#+|\/\/|%(?= ))\s*/;
const DATE_PART = /^(day|hour|minute)$/i;
const SETTING = /[:=]($| )| [-\d]+\.\d+$/;
const BRACKETED = /^[([](.*)[)\]]$/;

interface Table {
  readonly profile: Profile;
  readonly body: readonly SampleRow[];
  readonly isSpaced: boolean;
}

function countUsed(profile: Profile): number {
  return Math.max(1, profile.filter((kind) => kind !== 'empty').length);
}

/** Where spaces separate the cells, they also cut up names such as `Air temp` or `Time (s)`. */
function spacedNames({ cells, text }: SampleRow, width: number): string[] {
  if (cells.length === width) return [...cells];
  const widelySpaced = text
    .trim()
    .replace(COMMENT_MARK, '')
    .split(/ {2,}|\t/);
  if (widelySpaced.length === width) return widelySpaced;
  const names = cells.slice(cells[0] !== '' && cells[0].replace(COMMENT_MARK, '') === '' ? 1 : 0);
  for (let at = names.length - 1; at > 0 && names.length > width; at--) {
    if (/^[([]/.test(names[at])) names.splice(at - 1, 2, `${names[at - 1]} ${names[at]}`);
  }
  return names;
}

/** A row's cells as names, without a comment mark. */
export function namesIn(row: SampleRow, width: number, isSpaced: boolean): string[] {
  const [first = '', ...rest] = isSpaced ? spacedNames(row, width) : row.cells;
  return [first.replace(COMMENT_MARK, '') || first, ...rest];
}

export function isUnitsRow(cells: readonly string[]): boolean {
  const filled = cells.filter(Boolean);
  const units = filled.filter(
    (cell) => BRACKETED.test(cell) || (isUnit(cell) && !DATE_PART.test(cell)),
  );
  return units.length * 2 > filled.length;
}

export function bareUnit(cell: string): string {
  return cell.replace(BRACKETED, '$1').replace(/^-$/, '');
}

function distinctShare(names: readonly string[]): number {
  const filled = names.filter(Boolean);
  return new Set(filled).size / Math.max(1, filled.length);
}

/** A spreadsheet saves a merged cell as its text and then empty cells. */
export function spreadMerged(cells: readonly string[], width: number): string[] {
  const spread = Array.from({ length: width }, (_, column) => cells[column] ?? '');
  // The first column is the time's, and its name does not spread.
  for (let column = 2; column < width; column++) spread[column] ||= spread[column - 1];
  return spread;
}

export function countNumbers({ cells, kinds }: SampleRow): number {
  return kinds.filter((kind, column) => isValue(kind) && !isWordy(cells[column])).length;
}

function canBeHeader(
  row: SampleRow,
  names: readonly string[],
  { profile, body, isSpaced }: Table,
): boolean {
  const filled = names.filter(Boolean).length;
  if (filled === 0 || filled * 2 < countUsed(profile)) return false;
  const missing = row.kinds.filter((kind) => kind === 'missing').length;
  if ((countNumbers(row) + missing) * 2 >= filled && isValue(row.kinds[0]) && !isWordy(names[0])) {
    return false;
  }
  if (names.length === profile.length) return true;
  // Words that do not line up with the columns are a title or a comment.
  if (isSpaced && (names.length > profile.length || COMMENT_MARK.test(row.cells[0]))) return false;
  return names.length > 1 || (isSpaced && body[0].cells[0] === '1');
}

/** Names, values and then more names are a small table of settings above the real header. */
function headsOtherTable([next, ...rest]: readonly SampleRow[], profile: Profile): boolean {
  const isNames = (row: SampleRow): boolean =>
    countNumbers(row) === 0 && filledWidth(row.cells) >= countUsed(profile);
  return rest.some(isNames) && countNumbers(next) > 0;
}

/** How much a row looks like the names of the columns; 0 if it cannot be. */
function headerScore([row, ...below]: readonly SampleRow[], table: Table): number {
  const { profile, body, isSpaced } = table;
  const names = namesIn(row, profile.length, isSpaced);
  if (!canBeHeader(row, names, table)) return 0;

  const filled = names.filter(Boolean).length;
  const surplus = filledWidth(names) - profile.length;
  const namesTime = (name: string): boolean =>
    mentionsTime(name) || isPlainTimeName(name) || /^year$/i.test(name);

  const merits = [
    4 * Math.min(1, (filled + (names[0] === '' ? 1 : 0)) / countUsed(profile)),
    2 * distinctShare(names),
    names.some(namesTime) ? 1.5 : 0,
  ];
  const doubts = [
    (3 * countNumbers(row)) / filled,
    isUnitsRow(names) ? 3 : 0,
    surplus > 0 ? Math.min(2.5, 0.5 + surplus / 2) : 0,
    headsOtherTable(below, profile) ? 2 : 0,
    SETTING.test(names[0]) ? 2 : 0,
    // A word such as `error` that also stands among the values.
    body.some(({ cells }) => cells.length === 1 && cells[0] === row.cells[0]) ? 1 : 0,
  ];
  const sum = (terms: number[]): number => terms.reduce((total, term) => total + term);
  return Math.max(0.01, sum(merits) - sum(doubts));
}

/** Whether two rows together give more different names than the one does alone. */
export function tellsApart(
  upper: readonly string[],
  lower: readonly string[],
  alone: readonly string[],
): boolean {
  const spread = spreadMerged(upper, lower.length);
  const joined = lower.map((name, column) => alone[column] && `${spread[column]} ${name}`);
  return distinctShare(joined) > distinctShare(alone);
}

/** pandas names its index on a row of its own, below the levels of the columns. */
export function namesOnlyTheIndex({ cells }: SampleRow): boolean {
  return cells.length > 1 && filledWidth(cells) === 1 && mentionsTime(cells[0]);
}

/** Names that repeat, such as x, y, x, y, are told apart by the row above them. */
function isUpperLevel(above: SampleRow, row: SampleRow, below: SampleRow): boolean {
  if (above.lastLine + 1 !== row.line || above.cells.length !== row.cells.length) return false;
  if (above.cells.slice(1).filter(Boolean).length < 2) return false;
  return namesOnlyTheIndex(below) || tellsApart(above.cells, row.cells, row.cells);
}

/** Words straight after a row of data are more likely a failed reading than a header. */
function followsData(rows: readonly SampleRow[], index: number, profile: Profile): boolean {
  const above = rows[index - 1];
  return index > 1 && above.lastLine + 1 === rows[index].line && fitOf(above, profile) === 'exact';
}

/** The index of the header among the rows above `start`, or -1. */
export function findHeaderRow(
  rows: readonly SampleRow[],
  start: number,
  profile: Profile,
  isSpaced: boolean,
): number {
  const table = { profile, body: rows.slice(start), isSpaced };
  let best = -1;
  let bestScore = 0;
  for (let index = start - 1; index >= Math.max(0, start - REACH); index--) {
    const nearness = 1 - 0.02 * (start - index);
    const trust = followsData(rows, index, profile) ? TRUST_AFTER_DATA : 1;
    const score = nearness * trust * headerScore(rows.slice(index, start), table);
    if (score > bestScore) [best, bestScore] = [index, score];
  }
  if (best < 0 && start === 1 && rows[0].cells.length === profile.length) {
    // Numbers as names.
    return rows[0].kinds.every(isValue) || rows[0].cells[0] === '' ? 0 : -1;
  }
  return best > 0 && isUpperLevel(rows[best - 1], rows[best], rows[best + 1]) ? best - 1 : best;
}

/** Whether a row has most of a header's names, as when a second table follows the first. */
export function repeatsHeader(cells: readonly string[], names: ReadonlySet<string>): boolean {
  const shared = new Set(cells.filter((cell) => cell !== '' && names.has(cell))).size;
  return shared > 0 && shared * 2 >= Math.max(names.size, cells.filter(Boolean).length);
}
