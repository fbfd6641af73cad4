import { Upload } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { SAMPLES } from '../../samples/samples';
import { useArrivals } from '../../session/use-arrivals';
import { hasNothingToShow } from '../../state/state';
import { useWorkbenchState } from '../../state/use-workbench';
import { Messages } from '../widgets/Messages';
import { JoinOffer } from './JoinOffer';
import { SeriesList } from './SeriesList';
import { ServerPanel } from './ServerPanel';

/** With more series than this, the list gets a filter. */
const FEW_SERIES = 10;

function FilePicker(): ReactElement {
  const arrivals = useArrivals();
  const hasOwn = useWorkbenchState((state) => state.files.some((file) => !file.sampleId));
  return (
    <label className={`file-picker ${hasOwn ? 'compact' : ''}`}>
      <Upload size={hasOwn ? 14 : 20} aria-hidden />
      <b>Open files</b>
      {!hasOwn && (
        <span className="muted">
          or drop them anywhere: CSV, Excel, Parquet, JSON. They stay on your computer.
        </span>
      )}
      <input
        type="file"
        multiple
        aria-label="Open files"
        title=""
        onChange={({ target }) => {
          arrivals.receive([...(target.files ?? [])]);
          // Lets the same file be chosen again.
          target.value = '';
        }}
      />
    </label>
  );
}

function SampleNote(): ReactElement | null {
  const id = useWorkbenchState((state) => state.files.find((file) => file.sampleId)?.sampleId);
  const sample = SAMPLES.find((each) => each.id === id);
  if (!sample) return null;
  return (
    <p className="sample-note">
      <b>Sample: {sample.question}</b>
      <span className="muted">{sample.file.credit}</span>
    </p>
  );
}

export function DataPanel(): ReactElement {
  const [filter, setFilter] = useState('');
  const isBlank = useWorkbenchState(hasNothingToShow);
  const isLong = useWorkbenchState(
    (state) => state.catalog.reduce((count, table) => count + table.series.length, 0) > FEW_SERIES,
  );
  return (
    <aside className="data-panel" aria-label="Data">
      <FilePicker />
      <SampleNote />
      {!isBlank && <Messages />}
      <JoinOffer />
      {isLong && (
        <input
          type="search"
          aria-label="Filter series"
          placeholder="Filter series"
          value={filter}
          onChange={(event) => setFilter(event.target.value)}
        />
      )}
      <SeriesList filter={isLong ? filter : ''} />
      <ServerPanel />
    </aside>
  );
}
