import { group, sum } from 'd3-array';
import type { Bytes } from '../../base/bytes';
import { plural } from '../../base/format';
import type { Work } from '../../base/work';
import { BlobWriter } from '../bytes/blob-writer';
import { readChunks } from '../bytes/chunks';
import type { Encoding } from '../bytes/encoding';
import { cellKind } from '../cells/cell-kind';
import { tellingNames, uniqueNames } from '../layout/column-names';
import { firstOf } from '../notices/phrases';
import { FileFault } from '../terms/fault';
import { textTooLarge } from '../terms/limit-faults';
import { quotedList } from '../terms/wording';
import { numberCell, TABBED, textCell } from '../cells/cell-text';
import { hasTimes, holdsTimes, type Frame } from './json-frames';
import { findFrames } from './json-search';
import { parseJson } from './json-text';
import type { Contents, Opening, Part } from './part';

const CHUNK_BYTES = 2 ** 20;
/** Enough to find numbers that are written as strings. */
const ROWS_TO_PARSE = 2000;
const CELLS_IN_A_SLICE = 2 ** 14;

async function readText(
  blob: Bytes,
  encoding: Encoding,
  { limits, pacer }: Opening,
): Promise<string> {
  if (blob.size > limits.wholeTextBytes) throw textTooLarge(limits);
  const decoder = new TextDecoder(encoding);
  let text = '';
  for await (const { bytes } of readChunks(blob, limits, CHUNK_BYTES)) {
    text += decoder.decode(bytes, { stream: true });
    if (text.length > limits.wholeTextBytes) throw textTooLarge(limits);
    await pacer.pause();
  }
  return text;
}

function cellOf(value: unknown): string {
  if (typeof value === 'number') return numberCell(String(value));
  return value === null || value === undefined ? '' : textCell(String(value));
}

function hasNumbers({ columns }: Frame): boolean {
  const isNumber = (cell: unknown, row: number): boolean =>
    typeof cell === 'number' || (row < ROWS_TO_PARSE && cellKind(cellOf(cell)) === 'number');
  return columns.some(({ cells }) => cells.some(isNumber));
}

/** A pair without names is a time and a value, in either order. */
function namesOf({ columns }: Frame): string[] {
  const time = columns.findIndex(holdsTimes);
  const nameless = (at: number): string =>
    at === time ? 'time' : columns.length === 2 && time >= 0 ? 'value' : `column ${at + 1}`;
  const isVague = (name: string, at: number): boolean =>
    name === '' || (at === time && /^(index|x|time\w*s)$/i.test(name));
  return uniqueNames(columns.map(({ name }, at) => (isVague(name, at) ? nameless(at) : name)));
}

/** What tells frames of one shape apart; null where they are pages of one series. */
function keysOf(frames: readonly Frame[]): string[] | null {
  const depth = Math.max(...frames.map(({ path }) => path.length));
  const labelNames = new Set(frames.flatMap(({ labels }) => [...labels.keys()]));
  const choices = [
    ...Array.from({ length: depth }, (_, at) => frames.map(({ path }) => path[at] ?? '')),
    ...[...labelNames].map((name) => frames.map(({ labels }) => labels.get(name) ?? '')),
  ];
  const keys = tellingNames(choices, frames.length);
  if (keys.some(Boolean)) return keys;
  const starts = new Set(frames.map(({ columns }) => columns.find(holdsTimes)?.cells[0]));
  return starts.size === frames.length ? null : frames.map((_, at) => `series ${at + 1}`);
}

/** A lone series of pairs is better named by what stands beside it than `value`. */
function nameOfLoneValue({ labels, path }: Frame): string {
  const named = [...labels].findLast(([key]) => /(name_*|target|metric|label)$/i.test(key));
  return (
    named?.[1] ??
    path.findLast((key) => !/^(values?|data|(data)?points|results?)$/i.test(key)) ??
    'value'
  );
}

/** Frames of one shape, one below the other, with a column of keys if they are several series. */
function* toPart(
  frames: readonly Frame[],
  { limits }: Opening,
): Work<Omit<Part, 'name' | 'tableName'>> {
  const names = [...new Set(frames.flatMap(namesOf))];
  const keys = keysOf(frames)?.map(textCell);
  const isKeyed = frames.length > 1 && keys !== undefined;
  const isLonePair = !isKeyed && frames[0].columns.some(({ name }) => name === '');
  const header = names.map((name) =>
    isLonePair && name === 'value' ? nameOfLoneValue(frames[0]) : name,
  );
  const output = new BlobWriter();
  let lines = [[...(isKeyed ? ['series'] : []), ...header.map(textCell)].join('\t')];
  for (const [at, frame] of frames.entries()) {
    const own = new Map(namesOf(frame).map((name, column) => [name, frame.columns[column].cells]));
    const columns = names.map((name) => own.get(name) ?? []);
    const start = isKeyed ? `${keys[at]}\t` : '';
    for (let row = 0; row < frame.rows; row++) {
      lines.push(start + columns.map((cells) => cellOf(cells[row])).join('\t'));
      if (lines.length * names.length < CELLS_IN_A_SLICE) continue;
      output.add(`${lines.join('\n')}\n`);
      lines = [];
      if (output.size > limits.wholeTextBytes) throw textTooLarge(limits);
      yield row / frame.rows;
    }
  }
  output.add(lines.join('\n'));
  const fixed = { ...TABBED, headerLine: 1 };
  return { blob: output.toBlob(), fixed, found: isKeyed ? { keyColumns: [0] } : {} };
}

/** Frames at one path are one table, and so are those with the same columns. */
function gatherTables(frames: readonly Frame[]): Frame[][] {
  const byPath = [...group(frames, ({ path }) => path.join('.')).values()];
  const byShape = group(byPath, ([first]) => namesOf(first).join());
  const size = (table: readonly Frame[]): number => sum(table, ({ rows }) => rows);
  return [...byShape.values()].map((alike) => alike.flat()).sort((a, b) => size(b) - size(a));
}

export async function openJson(
  blob: Bytes,
  encoding: Encoding,
  tableName: string,
  opening: Opening,
): Promise<Contents> {
  const { limits, pacer } = opening;
  const { value, skipped } = await pacer.run(
    parseJson(await readText(blob, encoding, opening), limits),
  );
  const frames = await pacer.run(findFrames(value, limits));
  const all = gatherTables(frames).filter((table) => table.some(hasNumbers));
  if (all.length === 0) {
    throw new FileFault(
      'Its JSON has no list of numbers. Export records, columns or pairs of a time and a value.',
    );
  }
  // Beside series, a shorter list without times describes the reply: its bounds, say, or its pages.
  const timed = all.find(([first]) => hasTimes(first));
  const tables = all.filter(([first]) => !timed || hasTimes(first) || first.rows > timed[0].rows);
  const pathOf = ([{ path }]: readonly Frame[]): string => path.join('.') || tableName;
  const names = uniqueNames(tables.map(pathOf));
  const parts: Part[] = [];
  for (const [at, table] of tables.entries()) {
    const naming =
      tables.length > 1 ? { name: names[at], tableName: names[at] } : { name: '', tableName };
    parts.push({ ...naming, ...(await pacer.run(toPart(table, opening))) });
  }

  const leftOut = all.filter((table) => !tables.includes(table)).map(pathOf);
  const notices = [
    skipped.count > 0 &&
      `Skipped ${plural(skipped.count, 'line')} of damaged JSON${firstOf(skipped)}.`,
    leftOut.length > 0 &&
      `Left out ${plural(leftOut.length, 'list')} without times: ${quotedList(leftOut)}.`,
  ];
  return { parts, notices: notices.flatMap((text) => (text ? [{ text }] : [])) };
}
