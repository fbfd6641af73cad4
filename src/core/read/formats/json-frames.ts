import type { Limits } from '../../base/limits';
import type { Work } from '../../base/work';
import { cellKind, isValue } from '../cells/cell-kind';
import { isKeyName, isPlainTimeName, suggestsDates } from '../layout/vocabulary';
import { tooManySeries, tooManyValues } from '../terms/limit-faults';

/** Columns of equal length, found somewhere in a JSON value. */
export interface Frame {
  /** The keys on the way to it. */
  readonly path: readonly string[];
  /** The texts beside it and above it, which may say whose it is. */
  readonly labels: ReadonlyMap<string, string>;
  readonly columns: readonly FrameColumn[];
  readonly rows: number;
}

export interface FrameColumn {
  /** Empty where nothing names it. */
  readonly name: string;
  readonly cells: readonly unknown[];
}

export type Json = Record<string, unknown>;

/** Longer lists within a record are no fields of it, as the three of a position are. */
const MOST_FIELDS_IN_A_LIST = 16;
/** A row this short may rise by chance. */
const FEWEST_TO_RISE = 4;
const ROWS_IN_A_SLICE = 2 ** 12;
/** 1973 in seconds. */
const LEAST_EPOCH = 1e8;

export function isNested(value: unknown): value is Json {
  return typeof value === 'object' && value !== null;
}

export function isTimeLike(value: unknown): boolean {
  if (typeof value !== 'string') return typeof value === 'number' && value >= LEAST_EPOCH;
  return cellKind(value) === 'time' || Number(value) >= LEAST_EPOCH;
}

/** A large number is a time only in a column that is named so, or has no name and runs one way. */
export function holdsTimes({ name, cells }: FrameColumn): boolean {
  if (name !== '' && isPlainTimeName(name)) return true;
  const [first, second = first, third = second] = cells;
  if (typeof first === 'string' && cellKind(first) === 'time') return true;
  const runsOneWay = (Number(second) - Number(first)) * (Number(third) - Number(second)) >= 0;
  const isNamed =
    name === '' || /^(index|x)$/.test(name) || suggestsDates(name) || /^time/i.test(name);
  return isTimeLike(first) && isNamed && runsOneWay;
}

export function hasTimes({ columns }: Frame): boolean {
  return columns.some(holdsTimes);
}

/** Calls back with each plain value in a record, under a name such as `wind.speed`. */
export function forEachField(
  value: unknown,
  name: string,
  visit: (name: string, value: unknown) => void,
): void {
  if (!isNested(value)) return visit(name, value);
  if (Array.isArray(value) && value.length > MOST_FIELDS_IN_A_LIST) return visit(name, '[…]');
  for (const key in value) {
    const field = (Array.isArray(value) && ownName(value[key])) || key;
    forEachField(value[key], name === '' ? field : `${name}.${field}`, visit);
  }
}

/** Readings such as `{ sensor: 'a', value: 1 }` need not keep their places in a list. */
function ownName(item: unknown): string {
  const entries = isNested(item) ? Object.entries(item) : [];
  return String(
    entries.find(([key, text]) => typeof text === 'string' && isKeyName(key))?.[1] ?? '',
  );
}

/** A column for each field that any of the records has. */
export function* columnsOfRecords(
  records: readonly unknown[],
  limits: Limits,
): Work<FrameColumn[]> {
  const columns = new Map<string, unknown[]>();
  let row = 0;
  function store(name: string, value: unknown): void {
    if (value === null && name === '') return;
    let cells = columns.get(name);
    if (!cells) {
      if (columns.size > 2 * limits.seriesPerTable) throw tooManySeries(limits);
      if (columns.size * records.length > limits.openValues) throw tooManyValues(limits, 0);
      columns.set(name, (cells = new Array<unknown>(records.length)));
    }
    cells[row] = value;
  }
  for (; row < records.length; row++) {
    forEachField(records[row], '', store);
    if (row % ROWS_IN_A_SLICE === 0) yield row / records.length;
  }
  // `"wind": null` among records that have `wind.speed` is no column.
  const parents = new Set([...columns.keys()].map((name) => name.replace(/\.?[^.]*$/, '')));
  const isPlaceholder = (name: string, cells: unknown[]): boolean =>
    parents.has(name) && cells.every((cell) => cell === null);
  return [...columns].flatMap(([name, cells]) =>
    isPlaceholder(name, cells) ? [] : [{ name, cells }],
  );
}

/** Names that stand beside a list of rows, as `columns` or `fields` do. */
function namesAmong(neighbours: readonly unknown[], count: number): string[] | undefined {
  const nameOf = (item: unknown): unknown => (isNested(item) ? (item.name ?? item.text) : item);
  const isName = (name: unknown): name is string => typeof name === 'string' && !isTimeLike(name);
  return neighbours
    .map((list) => (Array.isArray(list) && list.length === count ? list.map(nameOf) : [null]))
    .find((names) => names.every(isName));
}

/** Lists of plain values are rows, unless the times or their shape show them to be columns. */
function areColumns(lists: readonly unknown[][], neighbours: readonly unknown[]): boolean {
  const [first, second = []] = lists;
  const last = lists[lists.length - 1];
  if (lists.some(({ length }) => length !== first.length)) return false;
  if (first.length > 1 && first.every(isTimeLike) && !second.some(isTimeLike)) return true;
  if (last.some((cell, at) => isTimeLike(cell) && isTimeLike(second[at]))) return false;
  const isTimesOf = (list: unknown): boolean =>
    Array.isArray(list) && list !== lists && list.length === first.length && isTimeLike(list[0]);
  if (neighbours.some(isTimesOf) && first.length !== lists.length) return true;
  const rises = first.every((cell, at) => at === 0 || Number(cell) > Number(first[at - 1]));
  const longestRow = rises ? FEWEST_TO_RISE : MOST_FIELDS_IN_A_LIST;
  return !namesAmong(neighbours, first.length) && first.length > Math.max(lists.length, longestRow);
}

export function* columnsOfLists(
  lists: readonly unknown[][],
  neighbours: readonly unknown[],
  limits: Limits,
): Work<FrameColumn[]> {
  const isWords = (list: readonly unknown[]): boolean =>
    list.every((cell) => typeof cell === 'string' && !isValue(cellKind(cell)));
  if (areColumns(lists, neighbours)) {
    const names = namesAmong(neighbours, lists.length);
    return lists.map((cells, at) => ({ name: names?.[at] ?? '', cells }));
  }
  const header = lists.length > 1 && isWords(lists[0]) ? lists[0].map(String) : undefined;
  const columns = yield* columnsOfRecords(
    lists.slice(header ? 1 : 0).map((list) => ({ ...list })),
    limits,
  );
  const names = header ?? namesAmong(neighbours, columns.length);
  return columns.map(({ name, cells }) => ({ name: names?.[Number(name)] ?? '', cells }));
}
