import type { Limits } from '../../base/limits';
import type { Pause } from '../bytes/head';
import { isValue } from '../cells/cell-kind';
import { isUnit } from '../cells/units';
import { tooManySeries } from '../terms/limit-faults';
import { SEPARATORS, type ImportSettings } from '../terms/settings';
import { findGrid, type Grid } from './grid';
import { countNumbers } from './header-row';
import type { Separator } from './records';
import {
  declaredSeparator,
  filledWidth,
  isCutShort,
  isPair,
  sampleRows,
  type SampleRow,
} from './sample-rows';

/** Spaces and commas also occur within cells, so they need more evidence. */
const TRUST: Record<Separator, number> = {
  '\t': 1,
  ';': 1,
  '|': 1,
  ',': 0.95,
  ' ': 0.8,
  none: 0.7,
};
/** For a header with a name for each column. Only a real separator makes that much of a sign. */
const HEADER_BONUS = { weak: 1.5, strong: 4 };

const NUMBERS_APART = /[\d"]( {2,}|[;\t|])[-+]?\d/;

/** Whether names such as `f(a,b)` or `Level, cm`, or a row of data, were cut at their own commas. */
function isCutUp(names: readonly string[]): boolean {
  const isNameAndUnit =
    names.length === 2 && names[0].length > 3 && /^(°.|%|[cmk]m)$/.test(names[1]);
  const isFragment = (name: string): boolean =>
    /[([]/.test(name) !== /[)\]]/.test(name) || NUMBERS_APART.test(name);
  return isNameAndUnit || names.some(isFragment);
}

/** A column that ends stays ended, but decimals come and go. */
function widens(body: readonly SampleRow[]): boolean {
  return body.some(({ cells }, at) => at > 0 && cells.length > body[at - 1].cells.length);
}

/** Most rows have one cell, but the header names more: the later columns are shorter. */
function hasShortColumns({ body, header, headerRow, separator }: Grid): boolean {
  if (!headerRow || separator === ' ' || filledWidth(header.names) < 2) return false;
  // With a space, the header may be a title, or a name and its unit.
  return !headerRow.text.includes(' ') || (body[0].cells.length > 1 && !widens(body));
}

/** Pairs without two names are one number where a second half starts with 0, or comes and goes. */
function splitsDecimals({ body, header, headerRow, separator }: Grid): boolean {
  const hasNames = headerRow && !(headerRow.text.includes(', ') && isUnit(header.names[1] ?? ''));
  if (hasNames || separator !== ',' || !body.every(isPair)) return false;
  return widens(body) || body.some(({ text }) => /,0\d/.test(text));
}

/** The right separator leaves the most characters in cells that are numbers or times. */
function scoreOf(grid: Grid): number {
  const { body, header, headerRow, profile, separator } = grid;
  if (separator !== 'none' && profile.length < 2 && !hasShortColumns(grid)) return 0;
  if (splitsDecimals(grid)) return 0;
  let characters = 0;
  for (const { cells, kinds } of body) {
    const weight = cells.length === profile.length ? 1 : 0.5;
    for (const [column, cell] of cells.entries()) {
      if (isValue(kinds[column])) characters += weight * (cell.length + 1);
    }
  }
  const isWords = headerRow !== null && countNumbers(headerRow) * 2 < profile.length;
  const namesFit = isWords && !isCutUp(header.names) && header.names.length >= profile.length;
  const bonus = separator === ' ' || separator === 'none' ? HEADER_BONUS.weak : HEADER_BONUS.strong;
  return characters * TRUST[separator] * (namesFit ? bonus : 1);
}

function candidatesFor(lines: readonly string[], settings: ImportSettings): Separator[] {
  const declared = SEPARATORS.find((separator) => separator === declaredSeparator(lines));
  const chosen = settings.separator ?? declared;
  if (chosen) return [chosen];
  return SEPARATORS.filter(
    (separator) => separator === 'none' || lines.some((line) => line.includes(separator)),
  );
}

/** The table under each separator that finds one, best first. */
export async function rankGrids(
  lines: readonly string[],
  settings: ImportSettings,
  limits: Limits,
  pause: Pause,
): Promise<Grid[]> {
  const found: { grid: Grid; score: number }[] = [];
  for (const separator of candidatesFor(lines, settings)) {
    const rows = await sampleRows(lines, separator, pause);
    const grid = findGrid(rows, separator, settings);
    if (grid) found.push({ grid, score: scoreOf(grid) });
    await pause();
  }
  const grids = found.sort((a, b) => b.score - a.score).map(({ grid }) => grid);
  if (grids[0]?.body.some(isCutShort)) throw tooManySeries(limits);
  return grids;
}
