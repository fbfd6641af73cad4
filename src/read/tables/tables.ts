import type { Work } from '../../base/work';
import type { Axis, Series, Table } from '../../series/table';
import { FileFault } from '../fault';
import { uniqueNames } from '../layout/column-names';
import { bookkeepingColumns, columnLabel, type Column } from '../layout/columns';
import { isCounterName, isKeyName, isUnitColumnName } from '../layout/vocabulary';
import { tooManySeries, tooManyValues } from '../limit-faults';
import type { Group } from '../rows/group';
import type { Reading } from '../rows/reading';
import type { SettledPass } from '../rows/settle';
import type { Verdict } from '../rows/verdict';
import { formatCount, quoted } from '../wording';
import { arrange, type Arrangement } from './arrange';
import { placeSeries, type Place } from './naming';

export interface Built {
  readonly tables: readonly Table[];
  /** The verdicts that became series. */
  readonly kept: readonly Verdict[];
  readonly arrangements: readonly Arrangement[];
}

/** Fewer rows than this may count up by chance. */
const ROWS_TO_TRUST_A_COUNT = 20;

function axisOf({ layout, settings }: Reading): Axis {
  const { time } = layout;
  if (time && time.format !== 'number') return { kind: 'clock', zone: time.zone };
  if (settings.samplingInterval) return { kind: 'number', name: 'Time (s)', secondsPerUnit: 1 };
  if (!time) return { kind: 'row' };
  const [column] = time.columns;
  const unit = time.parts[0] === 'clock' ? 's' : column.unit;
  const name = columnLabel(column) + (unit === '' ? '' : ` (${unit})`);
  return { kind: 'number', name, secondsPerUnit: time.secondsPerUnit };
}

function isCounter(column: Column, { summary, group }: Verdict, hasHeader: boolean): boolean {
  const { name, index, numbers } = column;
  if (numbers.length === 0 || !numbers.every(Number.isInteger)) return false;
  if (name !== '' && isKeyName(name)) return true;
  const isRowLabel = hasHeader && name === '' && index === 0;
  const step = Math.sign(numbers[1] - numbers[0]) || 1;
  const runsOneWay = numbers.every(
    (number, row) => row === 0 || (number - numbers[row - 1]) * step > 0,
  );
  const countsByOne = runsOneWay && summary.greatest - summary.least === group.length - 1;
  if (isRowLabel || (name !== '' && isCounterName(name) && runsOneWay)) return true;
  if (!countsByOne) return false;
  return group.length >= ROWS_TO_TRUST_A_COUNT || (name === '' && index === 0 && numbers[0] <= 1);
}

/** In long form, a column may give each key's unit. */
function unitBeside(
  group: Group,
  columns: readonly Column[],
  unitColumn: Column | undefined,
  column: number,
): string {
  const tally = unitColumn && group.tallies[unitColumn.index];
  const describesIt =
    unitColumn &&
    columns.slice(column + 1, unitColumn.index).every(({ kind }) => kind !== 'number') &&
    column < unitColumn.index;
  return describesIt && tally?.differentTexts.size === 1 ? tally.texts.firstText : '';
}

function nothingToKeep({ sink, lines, reading }: SettledPass): FileFault {
  const hasRows = [...sink.groups.values()].some(({ length }) => length > 0);
  if (hasRows || !reading.layout.time) {
    return new FileFault(
      'It has no column of numbers. Open a table with numbers in it, or check the import settings.',
    );
  }
  const { firstText, firstLine } = lines.skipped;
  return new FileFault(
    `None of its times can be read, such as ${quoted(firstText)} on line ${formatCount(firstLine)}. ` +
      'Choose other time columns or another time format in the import settings.',
  );
}

function checkLimits(
  kept: readonly Verdict[],
  places: readonly Place[],
  { limits, openValues }: Reading,
): void {
  const values = kept.reduce((sum, { group }) => sum + group.length, openValues);
  if (values > limits.openValues) throw tooManyValues(limits, openValues);
  const counts = new Map<string, number>();
  for (const { table } of places) counts.set(table, (counts.get(table) ?? 0) + 1);
  if ([...counts.values()].some((count) => count > limits.seriesPerTable))
    throw tooManySeries(limits);
}

export function* buildTables(pass: SettledPass, fileName: string): Work<Built> {
  const { reading, sink } = pass;
  const { columns, keyColumns } = reading.guesses;
  const isNumeric = ({ type }: Verdict): boolean => type === 'number' || type === 'boolean';
  const bookkeeping = bookkeepingColumns(columns);
  const kept = pass.verdicts.filter(
    (verdict) => isNumeric(verdict) && !bookkeeping.includes(columns[verdict.column]),
  );
  if (kept.length === 0) throw nothingToKeep(pass);
  const keys = keyColumns.map((index) => columns[index]);
  const places = placeSeries(kept, [...sink.groups.values()], columns, keys, fileName);
  checkLimits(kept, places, reading);

  const axis = axisOf(reading);
  const isSampled = axis.kind !== 'clock' && reading.settings.samplingInterval !== undefined;
  const keptSet = new Set(kept);
  for (const verdict of pass.verdicts)
    if (!keptSet.has(verdict)) verdict.group.values[verdict.column] = null;
  const arrangements: Arrangement[] = [];
  for (const group of new Set(kept.map(({ group }) => group))) {
    arrangements.push(yield* arrange(group, reading, isSampled));
  }

  const unitColumn = columns.find(({ name }) => isUnitColumnName(name));
  const hasHeader = reading.layout.grid.headerRow !== null;
  function toSeries(verdict: Verdict, name: string): Series {
    const { group, column, type } = verdict;
    const unit =
      verdict.units.unit || columns[column].unit || unitBeside(group, columns, unitColumn, column);
    const kind =
      type === 'boolean'
        ? type
        : isCounter(columns[column], verdict, hasHeader)
          ? 'counter'
          : 'number';
    const values = group.values[column] ?? new Float64Array(0);
    return { name, kind, times: group.times, values, ...(unit === '' ? {} : { unit }) };
  }

  const members = new Map(places.map(({ table }): [string, number[]] => [table, []]));
  for (const [at, { table }] of places.entries()) members.get(table)?.push(at);
  const tables: Table[] = [];
  for (const [name, indices] of members) {
    const names = uniqueNames(indices.map((at) => places[at].name));
    const groups = [...new Set(indices.map((at) => kept[at].group))];
    const series: Series[] = [];
    for (const [position, at] of indices.entries()) {
      series.push(toSeries(kept[at], names[position]));
      yield 1;
    }
    const lengths = groups.map(({ length }) => length);
    const rows =
      keyColumns.length > 0 ? lengths.reduce((sum, length) => sum + length) : Math.max(...lengths);
    tables.push({ name, axis, rows, series });
  }
  return { tables, kept, arrangements };
}
