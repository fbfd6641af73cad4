import { seriesInputs, axisOf, type Draft, type DraftInput } from '../../core/functions/draft';
import { settingsInPoints } from '../../core/functions/lengths';
import type { CatalogTable } from '../../core/query/catalog';
import { resolveCondition, resolveTime } from '../../core/query/condition';
import { splitPath, writeNode } from '../../core/query/iotdb-path';
import { hull, intersect } from '../../core/series/interval';
import { isoWriter } from '../../core/series/time-text';
import { iotdbObstacle } from './iotdb-obstacle';

/** Stands in for the database of a table that did not come from IoTDB. */
const STAND_IN_DATABASE = 'warpline';

/** IoTDB's export splits a device over many files, which are then joined under another name. */
function sourceName({ parts, ownName }: CatalogTable): string {
  return parts?.[0].ownName ?? ownName;
}

export function isFromIotdb(table: CatalogTable): boolean {
  return sourceName(table).startsWith('root.');
}

/** The nodes after `root`. */
function deviceOf(table: CatalogTable): string[] {
  return isFromIotdb(table)
    ? splitPath(sourceName(table)).slice(1)
    : [STAND_IN_DATABASE, table.name];
}

function writeDevice(nodes: readonly string[]): string {
  return ['root', ...nodes.map(writeNode)].join('.');
}

export function devicePath(table: CatalogTable): string {
  return writeDevice(deviceOf(table));
}

/** IoTDB has no ranges or lists. Each gets a name of its own, so that no other answer comes back. */
export function measurementOf(input: DraftInput, index: number): string {
  if (input.kind === 'list') return `list_${index + 1}`;
  return writeNode(input.range ? `${input.series.name}_range_${index + 1}` : input.series.name);
}

function commonStart(paths: readonly (readonly string[])[]): string[] {
  const [first = [STAND_IN_DATABASE, 'device']] = paths;
  const parting = first.findIndex((node, depth) => paths.some((path) => path[depth] !== node));
  return first.slice(0, parting < 0 ? undefined : parting);
}

function writeParameters(draft: Draft): string[] {
  const settings = settingsInPoints(draft);
  return (draft.definition?.parameters ?? [])
    .filter(({ name, origin }) => origin === 'iotdb' && Number.isFinite(Number(settings[name])))
    .map(({ name }) => `'${name}'='${Number(settings[name])}'`);
}

/** The server may hold far more than was exported, so its dtw is held to the times seen here. */
function comparisonsOf(draft: Draft): (readonly [operator: string, time: number])[] {
  const axis = axisOf(draft);
  if (draft.definition?.name !== 'dtw' || axis.kind !== 'clock') {
    return draft.where.map(({ operator, time }) => [operator, resolveTime(axis, time)]);
  }
  const where = resolveCondition(axis, draft.where);
  const { from, to } = seriesInputs(draft)
    .map(({ series, range }) => intersect(series.span, range ?? where))
    .reduce(hull);
  return [
    ['>=', Math.ceil(from)],
    ['<=', Math.floor(to)],
  ];
}

/** With offsets, since IoTDB would read a bare time in its session's zone. */
function writeCondition(draft: Draft): string {
  const write = isoWriter(axisOf(draft));
  const comparisons = comparisonsOf(draft).map(
    ([operator, time]) => `time ${operator} ${write(time).replace(/Z$/, '+00:00')}`,
  );
  return comparisons.length > 0 ? ` where ${comparisons.join(' and ')}` : '';
}

/** The nearest statement that IoTDB can run. `iotdbCautions` says how it differs. */
export function iotdbStatement(draft: Draft): string | undefined {
  if (iotdbObstacle(draft)) return undefined;
  const from = commonStart(seriesInputs(draft).map(({ table }) => deviceOf(table)));
  const inputs = draft.inputs.map((input, index) => {
    if (input.kind === 'list') return measurementOf(input, index);
    const below = deviceOf(input.table).slice(from.length);
    const path = [...below.map(writeNode), measurementOf(input, index)].join('.');
    // IoTDB's functions refuse a boolean.
    return draft.definition && input.series.kind === 'boolean' ? `cast(${path} as double)` : path;
  });
  const list = [...inputs, ...writeParameters(draft)].join(', ');
  const selection = draft.definition ? `${draft.definition.name}(${list})` : list;
  return `select ${selection} from ${writeDevice(from)}${writeCondition(draft)}`;
}
