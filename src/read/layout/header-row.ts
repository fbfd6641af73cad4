import { isValue } from '../cells/cell-kind';
import { isUnit } from '../cells/units';
import type { Profile } from './body';
import { filledWidth, type SampleRow } from './sample-rows';
import { isPlainTimeName, mentionsTime } from './vocabulary';

/** How far above the data a header is looked for. */
const REACH = 12;
const COMMENT_MARK = /^(#+|\/\/|%(?= ))\s*/;
const BRACKETED = /^[([](.*)[)\]]$/;

/** A row's cells as names: no comment mark, and whole again where spaces cut them up. */
export function namesIn(row: SampleRow, width: number, isSpaced: boolean): string[] {
  const names = [...row.cells];
  const first = names[0].replace(COMMENT_MARK, '');
  if (first !== '') names[0] = first;
  else if (isSpaced && names[0] !== '' && names.length > width) names.shift();
  if (!isSpaced) return names;
  for (let at = names.length - 1; at > 0 && names.length > width; at--) {
    if (/^[([]/.test(names[at])) names.splice(at - 1, 2, `${names[at - 1]} ${names[at]}`);
  }
  return names;
}

export function isUnitsRow(cells: readonly string[]): boolean {
  const filled = cells.filter(Boolean);
  const units = filled.filter((cell) => BRACKETED.test(cell) || isUnit(cell));
  return units.length > 0 && units.length * 2 >= filled.length;
}

export function bareUnit(cell: string): string {
  return cell.replace(BRACKETED, '$1').replace(/^-$/, '');
}

export function distinctShare(names: readonly string[]): number {
  const filled = names.filter(Boolean);
  return new Set(filled).size / Math.max(1, filled.length);
}

/** A spreadsheet saves a merged cell as its text and then empty cells. */
export function spreadMerged(cells: readonly string[], width: number): string[] {
  let last = '';
  return Array.from(
    { length: width },
    (_, column) => (last = cells[column] || (column > 1 ? last : '')),
  );
}

/** How much a row looks like the names of the columns; 0 or less if it cannot be. */
function headerScore(
  row: SampleRow,
  body: readonly SampleRow[],
  profile: Profile,
  isSpaced: boolean,
): number {
  const names = namesIn(row, profile.length, isSpaced);
  const used = profile.filter((kind) => kind !== 'empty').length;
  const filled = names.filter(Boolean).length;
  const numbers = row.kinds.filter(isValue).length;
  const isDataWithFlaws = numbers * 2 >= filled && isValue(row.kinds[0]);
  const isTitle = names.length === 1 && profile.length > 1 && body[0].cells[0] !== '1';
  if (filled * 2 < used || isDataWithFlaws || isTitle) return 0;

  const surplus = filledWidth(names) - profile.length;
  const recurs = body.some(({ cells }) => cells[0] === row.cells[0] && cells.length === 1);
  const merits = [
    4 * Math.min(1, (filled + (names[0] === '' ? 1 : 0)) / used),
    2 * distinctShare(names),
    names.some((name) => mentionsTime(name) || isPlainTimeName(name)) ? 1.5 : 0,
  ];
  const doubts = [
    (3 * numbers) / filled,
    isUnitsRow(names) ? 3 : 0,
    surplus > 0 ? Math.min(2.5, 0.5 + surplus / 2) : 0,
    /[:=]($| )/.test(names[0]) ? 2 : 0,
    recurs ? 1 : 0,
  ];
  const sum = (terms: number[]): number => terms.reduce((total, term) => total + term);
  return Math.max(0.01, sum(merits) - sum(doubts));
}

/** Names that repeat, such as x, y, x, y, are told apart by the row above them. */
function completesNames(above: SampleRow, row: SampleRow): boolean {
  if (above.lastLine + 1 !== row.line || above.cells.length !== row.cells.length) return false;
  if (above.cells.slice(1).filter(Boolean).length < 2) return false;
  const upper = spreadMerged(above.cells, row.cells.length);
  const joined = row.cells.map((name, column) => name && `${upper[column]} ${name}`);
  return distinctShare(joined) > distinctShare(row.cells);
}

/** The index of the header among the rows above `start`, or -1. */
export function findHeaderRow(
  rows: readonly SampleRow[],
  start: number,
  profile: Profile,
  isSpaced: boolean,
): number {
  const body = rows.slice(start);
  let best = -1;
  let bestScore = 0;
  for (let index = start - 1; index >= Math.max(0, start - REACH); index--) {
    const nearness = 1 - 0.02 * (start - index);
    const score = nearness * headerScore(rows[index], body, profile, isSpaced);
    if (score > bestScore) [best, bestScore] = [index, score];
  }
  if (best < 0 && start === 1 && rows[0].cells.length === profile.length) {
    // Numbers as names.
    return rows[0].kinds.every(isValue) || rows[0].cells[0] === '' ? 0 : -1;
  }
  return best > 0 && completesNames(rows[best - 1], rows[best]) ? best - 1 : best;
}

/** Whether a row has most of a header's names, as when a second table follows the first. */
export function repeatsHeader(cells: readonly string[], names: ReadonlySet<string>): boolean {
  const shared = new Set(cells.filter((cell) => cell !== '' && names.has(cell))).size;
  return shared > 0 && shared * 2 >= Math.max(names.size, cells.filter(Boolean).length);
}
