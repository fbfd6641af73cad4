import type { Profile } from './body';
import { bareUnit, distinctShare, isUnitsRow, namesIn, spreadMerged } from './header-row';
import { filledWidth, type SampleRow } from './sample-rows';
import { isCounterName, isPlainTimeName, mentionsTime } from './vocabulary';

export interface Header {
  readonly names: readonly string[];
  readonly units: readonly string[];
  /** Rows below the header that gave neither names nor units. */
  readonly unusedRows: readonly SampleRow[];
}

export const NO_HEADER: Header = { names: [], units: [], unusedRows: [] };

const TYPE_SUFFIX = /\((BOOLEAN|INT32|INT64|FLOAT|DOUBLE|TEXT|STRING|BLOB|DATE|TIMESTAMP)\)$/;

export function tidyName(name: string): string {
  return name.replace(TYPE_SUFFIX, '').replaceAll('\n', ' ').trim();
}

/** Where a header that is one name short lacks it, if not at its end. */
function missingNameAt(
  names: readonly string[],
  body: readonly SampleRow[],
  profile: Profile,
  isSpaced: boolean,
): number {
  const dateColumn = profile.indexOf('time');
  if (isSpaced && dateColumn >= 0 && profile[dateColumn + 1] === 'time') return dateColumn + 1;
  // R writes no name above its row labels.
  const namesTime = mentionsTime(names[0]) || isPlainTimeName(names[0]);
  if (profile[0] === 'time') return namesTime ? -1 : 0;
  if (profile[1] === 'time' && namesTime) return 0;
  const counts = body.every(({ cells }, index) => Number(cells[0]) === index + 1);
  if (counts) return namesTime || isCounterName(names[0]) ? -1 : 0;
  const labels = new Set(body.map(({ cells }) => cells[0]));
  return profile[0] === 'text' && labels.size === body.length ? 0 : -1;
}

/** Joins the header, which is the first of the rows, with the rows of units or tickers below it. */
export function readHeader(
  rows: readonly SampleRow[],
  body: readonly SampleRow[],
  profile: Profile,
  isSpaced: boolean,
): Header {
  const [top, ...below] = rows;
  let names = namesIn(top, profile.length, isSpaced).map(tidyName);
  let units: string[] = [];
  const unusedRows: SampleRow[] = [];

  for (const row of below) {
    const cells = namesIn(row, profile.length, isSpaced);
    const width = Math.max(names.length, cells.length);
    const hasGaps = cells.some((cell, column) => column > 0 && cell !== '' && !names[column]);
    const isAmbiguous = distinctShare(names) < 1 || hasGaps;
    if (units.length === 0 && isUnitsRow(cells) && !hasGaps) {
      units = cells.map(bareUnit);
    } else if (filledWidth(cells) === 1 && profile[0] === 'time' && mentionsTime(cells[0])) {
      // pandas names its index on a row of its own.
      names[0] = cells[0];
    } else if (isAmbiguous && cells.length >= profile.length) {
      names = spreadMerged(names, width).map((name, column) =>
        `${name} ${cells[column] ?? ''}`.trim(),
      );
    } else {
      unusedRows.push(row);
    }
  }

  const dataWidth = filledWidth(profile.map((kind) => (kind === 'empty' ? '' : kind)));
  const gap =
    filledWidth(names) === dataWidth - 1 && names.length < profile.length
      ? missingNameAt(names, body, profile, isSpaced)
      : -1;
  if (gap < 0) return { names, units, unusedRows };
  return { names: names.toSpliced(gap, 0, ''), units: units.toSpliced(gap, 0, ''), unusedRows };
}

/** Numbers the names that repeat. */
export function uniqueNames(names: readonly string[]): string[] {
  const written = new Set(names);
  const lastNumbers = new Map<string, number>();
  return names.map((name) => {
    let number = lastNumbers.get(name);
    if (number === undefined) {
      lastNumbers.set(name, 1);
      return name;
    }
    do number++;
    while (written.has(`${name} ${number}`));
    lastNumbers.set(name, number);
    written.add(`${name} ${number}`);
    return `${name} ${number}`;
  });
}
