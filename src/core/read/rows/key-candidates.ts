import { bookkeepingColumns, type Column } from '../layout/columns';
import type { Layout } from '../layout/layout';
import { isKeyName, isUnitColumnName, isValueName } from '../layout/vocabulary';

const MOST_CANDIDATES = 16;
const REMARK_NAME = /status|quality|flag|comment|note|remark|zone$|^tz|^root\./i;
const FRACTION_NAME = /^([mµun]?s(ec)?|mi(n|lli|cro).*|sec.*|frac.*|seq.*|sample.*|h(ou)?r)$/i;
/** These describe a row rather than say whose it is, unless rows clash without them. */
const DESCRIPTION_NAME = /mode|state|label|class|phase|shift|day|dow|month|season|event|weather/i;

/** InfluxDB marks its key columns in a `#group` line, and IoTDB fills its own with paths. */
export function isDeclaredKey({ grid }: Layout, { index, name, cells }: Column): boolean {
  if (/^device$/i.test(name) && cells[0]?.startsWith('root.')) return true;
  return grid.preamble.some((row) => row.cells[0] === '#group' && row.cells[index] === 'true');
}

export function hasValueColumn(columns: readonly Column[]): boolean {
  return columns.some(({ name }) => isValueName(name));
}

/** Whether a column's name or place makes it a key, even where no two rows share a time. */
export function suggestsKey(column: Column, layout: Layout, isFirstKey: boolean): boolean {
  const { index, kind, name } = column;
  const { columns, time } = layout;
  if (isKeyName(name)) return kind === 'text' || hasValueColumn(columns);
  if (kind !== 'text' || !isFirstKey || DESCRIPTION_NAME.test(name)) return false;
  const measured = columns.filter(
    (other) => other.kind === 'number' && !time?.columns.includes(other),
  );
  return isValueName(columns[index + 1]?.name ?? '') || (index === 0 && measured.length === 1);
}

/** The columns that could be keys, the likeliest first. */
export function keyCandidates(layout: Layout, columns: readonly Column[], edition?: 1): number[] {
  if (!layout.time || layout.lanes.length > 0) return [];
  const timeIndices = layout.time.columns.map(({ index }) => index);
  const taken = [...timeIndices, ...bookkeepingColumns(columns).map(({ index }) => index)];
  const others = columns.filter(({ index, kind }) => !taken.includes(index) && kind !== 'time');
  const hasNumbers = others.some(({ kind }) => kind === 'number');
  // A key stands before what it measures. So does a fraction of the time, which parts rows too.
  const [first] = others.filter(({ kind }) => kind === 'number');
  const leading = first && !FRACTION_NAME.test(first.name) ? first : null;

  const isCandidate = (column: Column): boolean => {
    const { index, name, kind, numbers } = column;
    if (isDeclaredKey(layout, column)) return true;
    if (kind === 'number') {
      const isPlaced = index < timeIndices[0] || (edition !== 1 && column === leading);
      const isPlacedAsKey = isPlaced && new Set(numbers).size * 2 <= numbers.length;
      return (
        (isKeyName(name) || isPlacedAsKey) && !isValueName(name) && numbers.every(Number.isInteger)
      );
    }
    // `state` holds the values, unless it is that of a country.
    const isValues = isValueName(name) && !hasNumbers;
    return kind === 'text' && !isValues && !isUnitColumnName(name) && !REMARK_NAME.test(name);
  };
  const candidates = others.filter(isCandidate);
  // Something must be left to measure.
  if (
    hasNumbers &&
    !others.some((column) => column.kind === 'number' && !candidates.includes(column))
  ) {
    const last = candidates.findLastIndex(({ kind }) => kind === 'number');
    if (!others.some(({ name, kind }) => kind === 'text' && isValueName(name))) {
      candidates.splice(last, 1);
    }
  }
  candidates.sort((a, b) => Number(isKeyName(b.name)) - Number(isKeyName(a.name)));
  return candidates.slice(0, MOST_CANDIDATES).map(({ index }) => index);
}
