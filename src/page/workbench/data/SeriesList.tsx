import { Settings2, X } from 'lucide-react';
import { useEffect, useMemo, useRef, type ReactElement } from 'react';
import { plural } from '../../../core/base/format';
import { seriesInputs } from '../../../core/functions/draft';
import type { Catalog, CatalogTable } from '../../../core/query/catalog';
import { describeSpacing, type SeriesSummary } from '../../../core/series/summary';
import { shortNames } from '../../charts/short-names';
import { IconButton } from '../../views/parts/IconButton';
import { useVirtualRows } from '../../views/parts/use-virtual-rows';
import { closeTable } from '../../state/files';
import { useWorkbench, useWorkbenchState } from '../../state/use-workbench';
import type { Workbench } from '../../state/workbench';
import { SeriesRow } from './SeriesRow';

type Row =
  | { readonly kind: 'title' | 'facts'; readonly table: CatalogTable }
  | {
      readonly kind: 'series';
      readonly table: CatalogTable;
      readonly series: SeriesSummary;
      readonly shortName: string;
    };

const ROW_HEIGHT = 28;
const LONGEST_NAME = 40;

function rowsOf(catalog: Catalog, filter: string): Row[] {
  const words = filter.toLowerCase().split(/\s+/);
  return catalog.flatMap((table): Row[] => {
    const names = shortNames(
      table.series.map(({ name }) => name),
      LONGEST_NAME,
    );
    const found = table.series.flatMap((series, at): Row[] => {
      const name = `${table.name} ${series.name}`.toLowerCase();
      const fits = words.every((word) => name.includes(word));
      return fits ? [{ kind: 'series', table, series, shortName: names[at] }] : [];
    });
    if (found.length === 0) return [];
    return [{ kind: 'title', table }, ...found, { kind: 'facts', table }];
  });
}

function describeRows({ axis, rows, series: [first] }: CatalogTable): string {
  const count = plural(rows, 'row');
  if (axis.kind === 'row') return `${count}, no clock`;
  if (first.step === 0) return count;
  return `${count}, ${describeSpacing(axis, first)}`;
}

function showSettings(workbench: Workbench, { fileId }: CatalogTable): void {
  workbench.set({ importing: workbench.state.files.find((file) => file.id === fileId) ?? null });
}

function TableTitle({ table }: { table: CatalogTable }): ReactElement {
  const workbench = useWorkbench();
  return (
    <div className="list-row table-title">
      <b className="ellipsis" title={table.name}>
        {table.name}
      </b>
      {!table.parts && (
        <>
          <IconButton
            label={`Import settings for ${table.name}`}
            icon={Settings2}
            onClick={() => showSettings(workbench, table)}
          />
          <IconButton
            label={`Close ${table.name}`}
            icon={X}
            onClick={() => void closeTable(workbench, table)}
          />
        </>
      )}
    </div>
  );
}

function renderRow(workbench: Workbench, row: Row): ReactElement {
  const key = JSON.stringify([row.kind, row.table.name, 'series' in row && row.series.name]);
  if (row.kind === 'series')
    return <SeriesRow key={key} table={row.table} series={row.series} shortName={row.shortName} />;
  if (row.kind === 'title') return <TableTitle key={key} table={row.table} />;
  return (
    <div key={key} className="list-row table-facts">
      <span className="ellipsis">{describeRows(row.table)}</span>
      {row.table.axis.kind === 'row' && (
        <button className="link" onClick={() => showSettings(workbench, row.table)}>
          Set interval
        </button>
      )}
    </div>
  );
}

export function SeriesList({ filter }: { filter: string }): ReactElement {
  const workbench = useWorkbench();
  const catalog = useWorkbenchState((state) => state.catalog);
  const rows = useMemo(() => rowsOf(catalog, filter), [catalog, filter]);
  const scroller = useRef<HTMLDivElement>(null);
  const { first, count, height, visibleHeight, onScroll, reveal } = useVirtualRows(
    scroller,
    rows.length,
    ROW_HEIGHT,
  );
  const analysed = useWorkbenchState(
    (state) => state.draft && seriesInputs(state.draft)[0]?.series,
  );
  const analysedRow = rows.findIndex((row) => row.kind === 'series' && row.series === analysed);
  useEffect(() => {
    if (analysedRow >= 0) reveal(analysedRow);
  }, [analysedRow, reveal]);
  return (
    <div
      ref={scroller}
      className="series-list"
      role="group"
      aria-label="Tables and their series"
      tabIndex={0}
      onScroll={onScroll}
    >
      <div style={{ height }}>
        <div className="virtual-window" style={{ height: visibleHeight }}>
          {rows.slice(first, first + count).map((row) => renderRow(workbench, row))}
          {rows.length === 0 && filter && <p className="empty-note">No series has that name.</p>}
        </div>
      </div>
    </div>
  );
}
