import { group } from 'd3-array';
import type { Limits } from '../../base/limits';
import type { Work } from '../../base/work';
import { isKeyName } from '../layout/vocabulary';
import { tooManySeries } from '../terms/limit-faults';
import {
  columnsOfLists,
  columnsOfRecords,
  forEachField,
  hasTimes,
  holdsTimes,
  isNested,
  isTimeLike,
  type Frame,
  type FrameColumn,
  type Json,
} from './json-frames';

// Finds the tables in a JSON value by their shape, whichever service wrote it.

interface Place {
  readonly path: readonly string[];
  readonly labels: ReadonlyMap<string, string>;
  /** The values around it, nearest first, among which its columns may be named. */
  readonly neighbours: readonly unknown[];
  readonly limits: Limits;
}

const ITEMS_TO_TRY = 8;
const MOST_NEIGHBOURS = 64;

function frameAt({ path, labels }: Place, columns: readonly FrameColumn[]): Frame[] {
  return columns.length > 0 ? [{ path, labels, columns, rows: columns[0].cells.length }] : [];
}

/** The texts of an object, and of the objects in it that hold no lists. */
function labelsOf(object: Json, inherited: Place['labels']): Map<string, string> {
  const labels = new Map(inherited);
  const holdsLists = (value: unknown): boolean =>
    isNested(value) && (Array.isArray(value) || Object.values(value).some(isNested));
  for (const [key, value] of Object.entries(object).slice(0, MOST_NEIGHBOURS)) {
    if (holdsLists(value) || (isNested(value) && isKeyedByTime(value))) continue;
    forEachField(value, key, (name, text) => {
      const isLabel =
        typeof text === 'string' ? !isTimeLike(text) : text !== null && isKeyName(name);
      if (isLabel) labels.set(name, String(text));
    });
  }
  return labels;
}

function isKeyedByTime(object: Json): boolean {
  const keys = Object.keys(object).slice(0, ITEMS_TO_TRY);
  return (
    keys.length > 0 && keys.every((key) => isTimeLike(key) || /^(19|20)(\d\d){1,3}$/.test(key))
  );
}

/** Frames without times join the one of their length that has them, or else each other. */
function joinSideBySide(frames: readonly Frame[], place: Place): Frame[] {
  return [...group(frames, ({ rows }) => rows).values()].flatMap((alike) => {
    const timed = alike.filter(hasTimes);
    const isTable = ({ columns }: Frame): boolean => columns.length > 1;
    const isOneTable =
      timed.filter(isTable).length <= 1 &&
      new Set(timed.map(({ path }) => path.join())).size === timed.length;
    if (alike.length === 1 || !isOneTable) return alike;
    const ordered = [...timed, ...alike.filter((frame) => !timed.includes(frame))];
    return frameAt(
      place,
      ordered.flatMap(({ columns }) => columns),
    );
  });
}

function* searchObject(object: Json, place: Place): Work<Frame[]> {
  const keys = Object.keys(object);
  if (isKeyedByTime(object)) {
    const values = yield* columnsOfRecords(Object.values(object), place.limits);
    const name = keys[0].length === 4 ? 'year' : 'time';
    return frameAt(place, [{ name, cells: keys }, ...values]);
  }
  // pandas numbers its rows so.
  if (keys.length > 1 && keys.every((key) => /^\d+$/.test(key)) && keys[0] === '0') {
    return yield* searchList(Object.values(object), place);
  }
  const values = Object.values(object).slice(0, MOST_NEIGHBOURS);
  const inner = values.flatMap((value) =>
    isNested(value) && !Array.isArray(value) ? Object.values(value).slice(0, MOST_NEIGHBOURS) : [],
  );
  const neighbours = [...values, ...inner, ...place.neighbours].filter(Array.isArray);
  const here = {
    ...place,
    labels: labelsOf(object, place.labels),
    neighbours: neighbours.slice(0, MOST_NEIGHBOURS),
  };
  const children = keys.map(
    (key) => [object[key], { ...here, path: [...place.path, key] }] as const,
  );
  const frames = yield* searchEach(children, place.limits);
  // A list of names is as long as the rows only by chance.
  const isNames = ({ columns }: Frame): boolean =>
    columns.length === 1 &&
    frames.some((other) => other.columns.some(({ name }) => name === columns[0].cells[0]));
  return joinSideBySide(
    frames.filter((frame) => !isNames(frame)),
    here,
  );
}

function* searchEach(items: Iterable<readonly [unknown, Place]>, limits: Limits): Work<Frame[]> {
  const frames: Frame[] = [];
  for (const [item, place] of items) {
    if (!isNested(item)) continue;
    frames.push(...(yield* search(item, place)));
    if (frames.length > 4 * limits.seriesPerTable) throw tooManySeries(limits);
    yield 0;
  }
  return frames;
}

/** Objects in a list are its rows, unless each holds a series of its own. */
function* holdSeries(
  items: readonly Json[],
  inside: readonly Frame[],
  place: Place,
): Work<boolean> {
  if (inside.some((frame) => hasTimes(frame) && (frame.rows > 1 || frame.columns.length > 1)))
    return true;
  const own = yield* columnsOfRecords(items.slice(0, ITEMS_TO_TRY), place.limits);
  const hasNumbers = ({ columns }: Frame): boolean =>
    columns.some(({ cells }) => cells.some(Number.isFinite));
  const isLong = (frame: Frame): boolean =>
    frame.rows > 1 && frame.rows >= Math.min(items.length, 5);
  return !own.some(holdsTimes) && inside.some((frame) => isLong(frame) && hasNumbers(frame));
}

/** In `{ name: 'flow', values: [1, 2] }`, the text names the column better than the key does. */
function namedByLabel(frame: Frame, place: Place): Frame {
  const own = [...frame.labels].filter(([key, text]) => place.labels.get(key) !== text);
  const label = own.find(([key]) => isKeyName(key)) ?? own[0];
  if (frame.columns.length > 1 || !label) return frame;
  return {
    ...frame,
    path: [...frame.path, label[1]],
    columns: [{ ...frame.columns[0], name: label[1] }],
  };
}

function* searchList(list: readonly unknown[], place: Place): Work<Frame[]> {
  const items = list.filter(isNested);
  if (list.length === 0) return [];
  if (items.length === 0) return frameAt(place, [{ name: place.path.at(-1) ?? '', cells: list }]);
  const lists = list.filter((item): item is unknown[] => Array.isArray(item));
  const areLists = lists.length === items.length;
  const isPlain = (item: readonly unknown[]): boolean => item.length > 0 && !isNested(item[0]);
  if (areLists && lists.slice(0, ITEMS_TO_TRY).every(isPlain)) {
    return frameAt(place, yield* columnsOfLists(lists, place.neighbours, place.limits));
  }
  // The first record of a list may be the only one to say whose they are.
  const placeOf = (item: Json): Place =>
    areLists && isNested(item[0])
      ? { ...place, labels: labelsOf(keysOf(item[0]), place.labels) }
      : place;
  const searchItems = (some: readonly Json[]): Work<Frame[]> =>
    searchEach(
      some.map((item) => [item, placeOf(item)]),
      place.limits,
    );
  const first = yield* searchItems(items.slice(0, ITEMS_TO_TRY));
  if (!areLists && !(yield* holdSeries(items, first, place))) {
    return frameAt(place, yield* columnsOfRecords(items, place.limits));
  }
  const frames = [...first, ...(yield* searchItems(items.slice(ITEMS_TO_TRY)))];
  return joinSideBySide(
    frames.map((frame) => namedByLabel(frame, place)),
    place,
  );
}

function keysOf(record: Json): Json {
  return Object.fromEntries(Object.entries(record).filter(([key]) => isKeyName(key)));
}

function search(value: Json, place: Place): Work<Frame[]> {
  return Array.isArray(value) ? searchList(value, place) : searchObject(value, place);
}

export function findFrames(value: unknown, limits: Limits): Work<Frame[]> {
  return searchEach([[value, { path: [], labels: new Map(), neighbours: [], limits }]], limits);
}
