import { useMemo, type ReactElement } from 'react';
import type { Located } from '../../../core/query/catalog';
import { useWorkbenchState } from '../../state/use-workbench';

interface SeriesSelectProps {
  readonly label: string;
  /** Absent where the input is a list. */
  readonly value?: Located;
  onChange(located: Located): void;
}

export function SeriesSelect({ label, value, onChange }: SeriesSelectProps): ReactElement {
  const catalog = useWorkbenchState((state) => state.catalog);
  // There may be thousands, and they change only with the files.
  const options = useMemo(
    () =>
      catalog.map((table, tableIndex) => (
        <optgroup key={table.name} label={table.name}>
          {table.series.map((series, index) => (
            <option key={series.name} value={`${tableIndex} ${index}`}>
              {catalog.length > 1 ? `${series.name} (${table.name})` : series.name}
            </option>
          ))}
        </optgroup>
      )),
    [catalog],
  );
  const tableIndex = catalog.findIndex((table) => table.series === value?.table.series);
  return (
    <select
      aria-label={label}
      title={value?.series.name}
      value={value ? `${tableIndex} ${value.table.series.indexOf(value.series)}` : ''}
      onChange={(event) => {
        const [table, series] = event.target.value.split(' ').map(Number);
        onChange({ table: catalog[table], series: catalog[table].series[series] });
      }}
    >
      {!value && <option value="">A list of numbers</option>}
      {options}
    </select>
  );
}
