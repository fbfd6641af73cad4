import { Download } from 'lucide-react';
import type { ReactElement } from 'react';
import { formatCount, plural } from '../../../core/base/format';
import { toFailure } from '../../../core/engine/failure';
import type { DownloadFormat } from '../../../core/engine/protocol';
import { describeWait } from '../../../core/series/duration';
import { saveFile } from '../widgets/save-file';
import type { ShownResult } from '../../views/parts/shown';
import { isCurrent } from '../../state/state';
import { useWorkbench, useWorkbenchState } from '../../state/use-workbench';
import type { Workbench } from '../../state/workbench';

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
      <span className="ellipsis muted">
        {progress.label}…
        {progress.secondsLeft !== undefined && ` about ${describeWait(progress.secondsLeft)} left`}
      </span>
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
      <button
        className="quiet muted"
        aria-label="Download IoTDB table"
        disabled={!ofFunction}
        onClick={() => ofFunction && void download(workbench, ofFunction, 'iotdb')}
      >
        IoTDB table
      </button>
      <button disabled={!result} onClick={() => result && void download(workbench, result, 'csv')}>
        <Download size={13} aria-hidden />
        Download CSV
      </button>
    </div>
  );
}
