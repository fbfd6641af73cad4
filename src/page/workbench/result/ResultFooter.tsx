import { Download } from 'lucide-react';
import { useEffect, useState, type ReactElement } from 'react';
import { formatCount, plural } from '../../../core/base/format';
import { ask } from '../../worker/client';
import { toFailure } from '../../../core/engine/failure';
import { askLong, cancelLongWork, useProgress } from '../../worker/long-work';
import type { DownloadFormat } from '../../../core/engine/protocol';
import { PanelButton } from '../panels/PanelButton';
import { saveFile } from '../save-file';
import { say } from '../state/messages';
import { isCurrent, useStore } from '../state/store';
import type { ShownResult } from '../../views/parts/shown';

const SHOWN_IOTDB_ROWS = 500;

async function download({ id, plan }: ShownResult, format: DownloadFormat): Promise<void> {
  try {
    const blob = await askLong('Writing the file', 'download', { id, format });
    saveFile(`${plan.functionName}.${format === 'csv' ? 'csv' : 'txt'}`, blob);
  } catch (error) {
    const { kind, message } = toFailure(error);
    if (kind !== 'cancelled')
      say('download', { kind: 'error', text: `Nothing was downloaded. ${message}` });
  }
}

function IotdbTable({ result: { id, length } }: { result: ShownResult }): ReactElement {
  const [text, setText] = useState('');
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    ask('download', { id, format: 'iotdb', most: SHOWN_IOTDB_ROWS }, { signal })
      .then((blob) => blob.text())
      .then(setText, (error: unknown) => signal.aborted || setText(toFailure(error).message));
    return () => controller.abort();
  }, [id]);
  return (
    <>
      <pre className="iotdb-table" tabIndex={0} role="group" aria-label="As IoTDB prints it">
        {text}
      </pre>
      {length > SHOWN_IOTDB_ROWS && (
        <p className="muted">
          The first {SHOWN_IOTDB_ROWS} of {formatCount(length)} rows; the download has them all.
        </p>
      )}
    </>
  );
}

function Activity(): ReactElement {
  const progress = useProgress((state) => state.progress);
  const rows = useStore((state) => state.result?.rows);
  if (!progress) {
    const counts =
      rows && `${plural(rows.used, 'row')} used, ${formatCount(rows.leftOut)} left out`;
    return <span className="activity muted">{counts}</span>;
  }
  return (
    <span className="activity">
      <progress aria-label={progress.label} value={progress.fraction} />
      <button onClick={cancelLongWork}>Cancel</button>
      <span className="ellipsis muted">{progress.label}…</span>
    </span>
  );
}

export function ResultFooter(): ReactElement {
  const result = useStore((state) => (isCurrent(state) ? state.result : null));
  const ofFunction = result?.plan.heading ? result : null;
  return (
    <div className="result-footer">
      <Activity />
      <PanelButton label="Show as IoTDB" panelClassName="above" disabled={!ofFunction}>
        {() => ofFunction && <IotdbTable result={ofFunction} />}
      </PanelButton>
      <button
        className="quiet"
        disabled={!ofFunction}
        onClick={() => ofFunction && void download(ofFunction, 'iotdb')}
      >
        Download IoTDB table
      </button>
      <button disabled={!result} onClick={() => result && void download(result, 'csv')}>
        <Download size={13} aria-hidden />
        Download CSV
      </button>
    </div>
  );
}
