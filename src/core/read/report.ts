import { columnLabel } from './layout/columns';
import { zonesMeantBy } from './layout/zone-names';
import { unappliedZone } from './notices/time-notices';
import type { ColumnReport, ImportReport } from './terms/outcome';
import type { SettledPass } from './rows/settle';
import type { Built } from './tables/tables';
import type { ImportSettings } from './terms/settings';

function understood({ reading, sink }: SettledPass): ImportSettings {
  const { layout, guesses, settings } = reading;
  const { grid, time } = layout;
  return {
    ...settings,
    encoding: guesses.encodings[0],
    separator: grid.separator,
    decimalMark: guesses.marks.mark,
    headerLine: grid.headerRow?.line ?? 0,
    timeColumns: time?.columns.map(({ index }) => index) ?? [],
    keyColumns: guesses.keyColumns,
    ...(time && { timeFormat: time.isYearless ? 'date-no-year' : time.format }),
    ...(time && time.format !== 'number' && { zone: time.zone }),
    ...(sink.dates.example && { dateOrder: guesses.dateOrder }),
  };
}

function columnReports(
  { reading, verdicts }: SettledPass,
  { kept, states }: Built,
): ColumnReport[] {
  const { columns, keyColumns } = reading.guesses;
  const roles = columns.map((): ColumnReport['role'] => 'empty');
  for (const { column, type } of verdicts) if (type !== 'empty') roles[column] = 'text';
  for (const { column } of states) roles[column] = 'state';
  for (const { column } of kept) roles[column] = 'value';
  for (const column of keyColumns) roles[column] = 'key';
  for (const { index } of reading.layout.time?.columns ?? []) roles[index] = 'time';
  for (const { time } of reading.layout.lanes) roles[time.index] = 'time';
  const { rows, headerRow } = reading.layout.grid;
  const written = rows.find(({ line }) => line === headerRow?.line)?.cells ?? [];
  return columns.map(({ name, index }) =>
    reading.settings.skipColumns?.includes(index)
      ? { name: columnLabel({ name: written[index] ?? '', index }), role: 'skipped' }
      : { name: columnLabel({ name, index }), role: roles[index] },
  );
}

export function importReport(pass: SettledPass, built: Built, fixed: string[]): ImportReport {
  const settings = Object.entries(understood(pass)).filter(([key]) => !fixed.includes(key));
  const zones = zonesMeantBy(unappliedZone(pass));
  return {
    understood: Object.fromEntries(settings),
    columns: columnReports(pass, built),
    ...(zones.length > 0 && { zones }),
    ...(fixed.length > 0 && { fixed }),
  };
}
