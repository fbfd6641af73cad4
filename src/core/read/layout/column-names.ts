import type { Profile } from './body';
import {
  bareUnit,
  isUnitsRow,
  namesIn,
  namesOnlyTheIndex,
  spreadMerged,
  tellsApart,
} from './header-row';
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

/** Whether a header that is one name short lacks the first, as R's does above its row labels. */
function lacksFirstName(
  names: readonly string[],
  body: readonly SampleRow[],
  profile: Profile,
): boolean {
  const namesTime = mentionsTime(names[0]) || isPlainTimeName(names[0]);
  if (profile[0] === 'time') return !namesTime;
  if (profile[1] === 'time' && namesTime) return true;
  const counts = body.every(({ cells }, index) => Number(cells[0]) === index + 1);
  if (counts) return !isCounterName(names[0]) && !namesTime;
  const labels = new Set(body.map(({ cells }) => cells[0]));
  return profile[0] === 'text' && labels.size === body.length;
}

/** The columns that a header with too few names leaves out, if they are not the last. */
function unnamedColumns(
  names: readonly string[],
  body: readonly SampleRow[],
  profile: Profile,
  isSpaced: boolean,
): number[] {
  const dataWidth = profile.findLastIndex((kind) => kind !== 'empty') + 1;
  const lacking = names.length < profile.length ? dataWidth - filledWidth(names) : 0;
  if (lacking <= 0) return [];
  // Spaces cut a time into its date, its clock, and AM or PM.
  const isRestOfTime = (column: number): boolean =>
    profile[column - 1] === 'time' &&
    (profile[column] === 'time' || /^[AP]M$/i.test(body[0].cells[column]));
  const restsOfTime = isSpaced ? [...profile.keys()].filter(isRestOfTime) : [];
  if (restsOfTime.length >= lacking) return restsOfTime.slice(-lacking);
  return lacking === 1 && lacksFirstName(names, body, profile) ? [0] : [];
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
    const fillsGaps = cells.some((cell, column) => column > 0 && cell !== '' && !names[column]);
    if (namesOnlyTheIndex(row) && profile[0] === 'time') {
      names[0] = cells[0];
    } else if (cells.length >= profile.length && (fillsGaps || tellsApart(names, cells, names))) {
      const upper = spreadMerged(names, Math.max(names.length, cells.length));
      names = upper.map((name, column) => `${name} ${cells[column] ?? ''}`.trim());
    } else if (units.length === 0 && isUnitsRow(cells)) {
      units = cells.map(bareUnit);
    } else {
      unusedRows.push(row);
    }
  }

  for (const column of unnamedColumns(names, body, profile, isSpaced)) {
    names.splice(column, 0, '');
    units.splice(column, 0, '');
  }
  return { names, units, unusedRows };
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

/** Names each item by those of its labels that tell items apart. A list has a label for each. */
export function tellingNames(lists: readonly (readonly string[])[], count: number): string[] {
  let names = new Array<string>(count).fill('');
  for (const labels of lists) {
    const finer = names.map((name, at) => `${name} ${labels[at]}`.trim());
    if (new Set(finer).size > new Set(names).size) names = finer;
  }
  return names;
}
