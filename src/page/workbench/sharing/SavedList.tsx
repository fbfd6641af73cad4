import { use, useEffect, useState, type ReactElement } from 'react';
import { isReadable, listRecords, type SavedRecord } from '../../saved/store/records';
import { listNames } from '../../saved/wording';
import type { Session } from '../../session/session';
import { useArrivals } from '../../session/use-arrivals';
import { useWorkbenchState } from '../../state/use-workbench';
import './share.css';

const WHEN = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

async function otherRecords({ storage, origin }: Session): Promise<SavedRecord[]> {
  return (await listRecords(storage.database))
    .filter(isReadable)
    .filter(({ id, snapshot }) => id !== origin.id && snapshot.files.length > 0);
}

/** What this browser keeps, the way to it, and the way to be rid of it. */
export default function SavedList(): ReactElement {
  const { session, moves } = use(useArrivals().load());
  const { workbench } = session;
  // A session only moves during a file task, so this keeps up with its origin too.
  const hasFileTasks = useWorkbenchState((state) => state.fileTasks > 0);
  const [others, setOthers] = useState<readonly SavedRecord[]>([]);
  useEffect(() => {
    if (!hasFileTasks) otherRecords(session).then(setOthers, () => setOthers([]));
  }, [session, hasFileTasks]);

  function reopen(record: SavedRecord): void {
    void workbench.changeFiles(() => moves.reopen(session, record));
  }
  function leaveLink(): void {
    void workbench.changeFiles(() => moves.returnToOwn(session));
  }
  function forgetEverything(): void {
    workbench.longTasks.cancel();
    void workbench.changeFiles(() => moves.forgetEverything(session));
  }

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
        {session.origin.fragment !== undefined && (
          <button onClick={leaveLink}>Leave this link</button>
        )}
        <button className="destructive" onClick={forgetEverything}>
          Forget everything
        </button>
      </div>
    </section>
  );
}
