import { columnLabel, type Column } from '../layout/columns';
import { isValueName } from '../layout/vocabulary';
import type { Group } from '../rows/group';
import type { Verdict } from '../rows/verdict';

export interface Place {
  readonly table: string;
  readonly name: string;
}

/** An IoTDB path: its device, and its last node, which may be in backticks. */
const SERIES_PATH = /^(root\.(?:`[^`]*`|[^`\s(),])+)\.(?:`((?:[^`]|``)+)`|([^.`]+))$/;

/** IoTDB's form that is aligned by device. */
export function isKeyedByDevice(groups: readonly Group[], keyColumns: readonly Column[]): boolean {
  const isDevice = ({ keys }: Group): boolean => keys.length === 1 && keys[0].startsWith('root.');
  return /^device$/i.test(keyColumns[0]?.name ?? '') && groups.every(isDevice);
}

/** The places among the keys that tell groups apart; one that adds nothing is left out. */
function tellingKeys(groups: readonly Group[], width: number): number[] {
  const telling: number[] = [];
  let distinct = 1;
  for (let key = 0; key < width; key++) {
    const names = groups.map(({ keys }) => [...telling, key].map((at) => keys[at]).join('\0'));
    const count = new Set(names).size;
    if (count > distinct) telling.push(key);
    distinct = count;
  }
  return telling;
}

function placeByPath(name: string, table: string): Place {
  const match = name.length < 1000 ? SERIES_PATH.exec(name) : null;
  return match
    ? { table: match[1], name: match[2]?.replaceAll('``', '`') ?? match[3] }
    : { table, name };
}

/** The table and the name of each series. */
export function placeSeries(
  series: readonly Verdict[],
  groups: readonly Group[],
  columns: readonly Column[],
  keyColumns: readonly Column[],
  table: string,
): Place[] {
  const label = ({ column }: Verdict): string => columnLabel(columns[column]);
  if (keyColumns.length === 0) return series.map((verdict) => placeByPath(label(verdict), table));
  if (isKeyedByDevice(groups, keyColumns)) {
    return series.map((verdict) => ({ table: verdict.group.keys[0], name: label(verdict) }));
  }

  const hasOneValue = series.every(({ column }) => column === series[0].column);
  let telling = tellingKeys(groups, keyColumns.length);
  // A lone series is better named by its key than `value`.
  if (telling.length === 0 && hasOneValue && isValueName(label(series[0]))) telling = [0];
  return series.map((verdict) => {
    const keys = telling.map((at) => verdict.group.keys[at]).filter(Boolean);
    const parts = hasOneValue && keys.length > 0 ? keys : [...keys, label(verdict)];
    return { table, name: parts.join(' ') };
  });
}
