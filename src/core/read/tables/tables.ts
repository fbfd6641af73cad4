import { formatCount } from '../../base/format';
import type { Work } from '../../base/work';
import type { Axis, StateSeries, Table } from '../../series/table';
import { FileFault } from '../terms/fault';
import { uniqueNames } from '../layout/column-names';
import { bookkeepingColumns, columnLabel } from '../layout/columns';
import { tooManySeries, tooManyValues } from '../terms/limit-faults';
import type { Reading } from '../rows/reading';
import type { SettledPass } from '../rows/settle';
import type { Verdict } from '../rows/verdict';
import { quoted } from '../terms/wording';
import { arrange, type Arrangement } from './arrange';
import { placeSeries, type Place } from './naming';
import { seriesMaker } from './series';
import { keepStates, toStateSeries } from './states';
import { giveYears } from './years';

export interface Built {
  readonly tables: readonly Table[];
  /** The verdicts that became series. */
  readonly kept: readonly Verdict[];
  /** The verdicts that became states. */
  readonly states: readonly Verdict[];
  readonly arrangements: readonly Arrangement[];
}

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
  if ([...counts.values()].some((count) => count > limits.seriesPerTable)) {
    throw tooManySeries(limits);
  }
}

function hasNumbers({ type }: Verdict): boolean {
  return type === 'number' || type === 'boolean';
}

/** In long form, a key without values in a column simply does not measure that. */
function keepSeries({ verdicts, reading }: SettledPass): Verdict[] {
  const { columns, keyColumns } = reading.guesses;
  const bookkeeping = bookkeepingColumns(columns).map(({ index }) => index);
  const kept: Verdict[] = [];
  for (const verdict of verdicts) {
    const { type, column, group } = verdict;
    const isAllMissing = type === 'empty' && columns[column].name !== '' && keyColumns.length === 0;
    if ((hasNumbers(verdict) || isAllMissing) && !bookkeeping.includes(column)) kept.push(verdict);
    else group.values[column] = null;
  }
  return kept;
}

/** The rows of each key are different rows of the file; logs side by side share theirs. */
function countRows(members: readonly Verdict[], { guesses }: Reading): number {
  const lengths = [...new Set(members.map(({ group }) => group))].map(({ length }) => length);
  if (guesses.keyColumns.length === 0) return Math.max(...lengths);
  return lengths.reduce((sum, length) => sum + length);
}

export function* buildTables(pass: SettledPass, tableName: string): Work<Built> {
  const { reading, sink } = pass;
  const { columns, keyColumns } = reading.guesses;
  const kept = keepSeries(pass);
  if (!kept.some(hasNumbers)) throw nothingToKeep(pass);
  const keys = keyColumns.map((index) => columns[index]);
  const place = (verdicts: readonly Verdict[]): Place[] =>
    placeSeries(verdicts, [...sink.groups.values()], columns, keys, tableName);
  const places = place(kept);
  checkLimits(kept, places, reading);

  if (reading.layout.time?.isYearless) yield* giveYears([...sink.groups.values()]);
  const axis = axisOf(reading);
  const isSampled = axis.kind !== 'clock' && reading.settings.samplingInterval !== undefined;
  const states = keepStates(pass);
  const all = [...kept, ...states];
  // States must not change the names of the series.
  const allPlaces = [...places, ...place(all).slice(kept.length)];
  const arrangements: Arrangement[] = [];
  for (const group of new Set(all.map(({ group }) => group))) {
    arrangements.push(yield* arrange(group, reading, isSampled));
  }

  const indicesByTable = new Map(places.map(({ table }): [string, number[]] => [table, []]));
  for (const [at, { table }] of allPlaces.entries()) indicesByTable.get(table)?.push(at);
  const toSeries = seriesMaker(reading);
  const tables = [...indicesByTable].map(([name, indices]): Table => {
    const members = indices.filter((at) => at < kept.length).map((at) => kept[at]);
    const names = uniqueNames(indices.slice(0, members.length).map((at) => places[at].name));
    const series = members.map((verdict, at) => toSeries(verdict, names[at]));
    const table = { name, axis, rows: countRows(members, reading), series };
    const ofStates = indices.slice(members.length);
    if (ofStates.length === 0) return table;
    const stateNames = uniqueNames([...names, ...ofStates.map((at) => allPlaces[at].name)]);
    const toStates = (index: number, at: number): StateSeries =>
      toStateSeries(all[index], stateNames[names.length + at]);
    return { ...table, states: ofStates.map(toStates) };
  });
  return { tables, kept, states, arrangements };
}
