import { useEffect, useState, type ReactElement } from 'react';
import { mayHaveSavedWork } from '../../saved/store/database-name';
import { isReadable, listWork, type SavedWork as WorkRecord } from '../../saved/store/saved-work';
import { listNames } from '../../saved/wording';
import { useStore } from '../state/store';
import { forgetEverything } from '../arrivals/forget';
import { arrivalOf } from '../arrivals/restore';
import { showInAddress, useSession } from '../arrivals/session';
import './share.css';
import { requestSwitch, switchWorkWarily } from '../arrivals/switch-work';
import { dropWorkPutAside, returnToOwnWork } from '../arrivals/way-back';

const WHEN = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

async function otherRecords(currentId: string): Promise<WorkRecord[]> {
  const records = (await mayHaveSavedWork()) ? await listWork() : [];
  return records
    .filter(isReadable)
    .filter(({ id, snapshot }) => id !== currentId && snapshot.files.length > 0);
}

function reopen(record: WorkRecord): void {
  requestSwitch(async (entries) => {
    dropWorkPutAside();
    await switchWorkWarily({ ...(await arrivalOf(record)), isUnsaved: true }, entries);
    showInAddress(useSession.getState(), 'pushState');
  });
}

/** What this browser keeps, the way to it, and the way to be rid of it. */
export default function SavedWork(): ReactElement {
  const { id, fragment } = useSession();
  const hasFileTasks = useStore((state) => state.fileTasks > 0);
  const [others, setOthers] = useState<readonly WorkRecord[]>([]);
  useEffect(() => {
    if (!hasFileTasks) otherRecords(id).then(setOthers, () => setOthers([]));
  }, [id, hasFileTasks]);
  return (
    <section className="share-section" aria-label="Saved in this browser">
      <h3>Saved in this browser</h3>
      <p className="muted">
        Your files and analysis are kept on this computer, and come back on your next visit.
      </p>
      {others.length > 0 && (
        <ul className="saved-list" aria-label="Other saved work">
          {others.map((record) => (
            <li key={record.id}>
              <span className="ellipsis" title={record.snapshot.query}>
                {listNames(record.snapshot.files)}
              </span>
              <span className="muted">
                {record.link && 'from a link, '}
                {WHEN.format(record.savedAt)}
              </span>
              <button className="link" onClick={() => reopen(record)}>
                Reopen
              </button>
            </li>
          ))}
        </ul>
      )}
      <div className="button-row">
        {fragment !== undefined && (
          <button onClick={() => requestSwitch(returnToOwnWork)}>Leave this link</button>
        )}
        <button className="destructive" onClick={forgetEverything}>
          Forget everything
        </button>
      </div>
    </section>
  );
}
