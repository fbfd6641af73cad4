import { Download } from 'lucide-react';
import { useEffect, useState, type ReactElement } from 'react';
import { formatCount, plural } from '../../../core/base/format';
import { toFailure } from '../../../core/engine/failure';
import type { DownloadFormat } from '../../../core/engine/protocol';
import { PanelButton } from '../panels/PanelButton';
import { saveFile } from '../shared/save-file';
import type { ShownResult } from '../../views/parts/shown';
import { isCurrent } from '../../state/state';
import { useWorkbench, useWorkbenchState } from '../../state/use-workbench';
import type { Workbench } from '../../state/workbench';
import { useEngine } from '../../worker/use-engine';

const SHOWN_IOTDB_ROWS = 500;

async function download(
  workbench: Workbench,
  { id, plan }: ShownResult,
  format: DownloadFormat,
): Promise<void> {
  try {
    const blob = await workbench.longTasks.run('Writing the file', (options) =>
      workbench.engine.ask('download', { id, format }, options),
    );
    saveFile(`${plan.functionName}.${format === 'csv' ? 'csv' : 'txt'}`, blob);
  } catch (error) {
    const { kind, message } = toFailure(error);
    if (kind !== 'cancelled')
      workbench.say('download', { kind: 'error', text: `Nothing was downloaded. ${message}` });
  }
}

function IotdbTable({ result: { id, length } }: { result: ShownResult }): ReactElement {
  const engine = useEngine();
  const [text, setText] = useState('');
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    engine
      .ask('download', { id, format: 'iotdb', most: SHOWN_IOTDB_ROWS }, { signal })
      .then((blob) => blob.text())
      .then(setText, (error: unknown) => signal.aborted || setText(toFailure(error).message));
    return () => controller.abort();
  }, [engine, id]);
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
  const workbench = useWorkbench();
  const progress = useWorkbenchState((state) => state.progress);
  const rows = useWorkbenchState((state) => state.result?.rows);
  if (!progress) {
    const counts =
      rows && `${plural(rows.used, 'row')} used, ${formatCount(rows.leftOut)} left out`;
    return <span className="activity muted">{counts}</span>;
  }
  return (
    <span className="activity">
      <progress aria-label={progress.label} value={progress.fraction} />
      <button onClick={() => workbench.longTasks.cancel()}>Cancel</button>
      <span className="ellipsis muted">{progress.label}…</span>
    </span>
  );
}

export function ResultFooter(): ReactElement {
  const workbench = useWorkbench();
  const result = useWorkbenchState((state) => (isCurrent(state) ? state.result : null));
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
        onClick={() => ofFunction && void download(workbench, ofFunction, 'iotdb')}
      >
        Download IoTDB table
      </button>
      <button disabled={!result} onClick={() => result && void download(workbench, result, 'csv')}>
        <Download size={13} aria-hidden />
        Download CSV
      </button>
    </div>
  );
}
