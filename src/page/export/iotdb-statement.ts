import { seriesInputs, axisOf, type Draft, type DraftInput } from '../../core/functions/draft';
import type { CatalogTable } from '../../core/query/catalog';
import { resolveTime } from '../../core/query/condition';
import { isoWriter } from '../../core/series/time-text';

/** IoTDB takes these bare. Any other node goes in backticks, as do its reserved words. */
const PLAIN_NODE = /^[A-Za-z_\u2E80-\u9FFF][\w\u2E80-\u9FFF]*$/;
const RESERVED = /^(root|time|timestamp|select|from|where|and|or|not|null|true|false)$/i;
/** Stands in for the database of a table that did not come from IoTDB. */
const STAND_IN_DATABASE = 'warpline';

function writeNode(node: string): string {
  return PLAIN_NODE.test(node) && !RESERVED.test(node) ? node : `\`${node.replaceAll('`', '``')}\``;
}

export function isFromIotdb({ ownName }: CatalogTable): boolean {
  return ownName.startsWith('root.');
}

/** The nodes after `root`. */
function deviceOf(table: CatalogTable): string[] {
  return isFromIotdb(table) ? table.ownName.split('.').slice(1) : [STAND_IN_DATABASE, table.name];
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

function writeParameters({ definition, settings }: Draft): string[] {
  return (definition?.parameters ?? [])
    .filter(({ name, origin }) => origin === 'iotdb' && name in settings)
    .map(({ name }) => `'${name}'='${Number(settings[name])}'`);
}

/** With offsets, since IoTDB would read a bare time in its session's zone. */
function writeCondition(draft: Draft): string {
  const axis = axisOf(draft);
  const write = isoWriter(axis);
  return draft.where
    .map(({ operator, time }) => {
      const text = write(resolveTime(axis, time)).replace(/Z$/, '+00:00');
      return `time ${operator} ${text}`;
    })
    .join(' and ');
}

/** The nearest statement that IoTDB can run. `iotdbCautions` says how it differs. */
export function iotdbStatement(draft: Draft): string {
  const from = commonStart(seriesInputs(draft).map(({ table }) => deviceOf(table)));
  const inputs = draft.inputs.map((input, index) => {
    const below = input.kind === 'list' ? [] : deviceOf(input.table).slice(from.length);
    return [...below.map(writeNode), measurementOf(input, index)].join('.');
  });
  const list = [...inputs, ...writeParameters(draft)].join(', ');
  const selection = draft.definition ? `${draft.definition.name}(${list})` : list;
  const where = draft.where.length > 0 ? ` where ${writeCondition(draft)}` : '';
  return `select ${selection} from ${writeDevice(from)}${where}`;
}
