// A reload drops the writes that IndexedDB has not finished. So a record first goes to the tab's
// `sessionStorage`, which is written at once, and stays there until the store has it.
import { isReadable, putWork, readRecord, toRecord, type SavedWork } from './saved-work';
import { unlessBlocked } from './web-storage';

const JOURNAL = 'warpline.unwritten';

export function writeJournal(work: SavedWork): void {
  unlessBlocked(() => sessionStorage.setItem(JOURNAL, JSON.stringify([work.id, toRecord(work)])));
}

export function clearJournal(): void {
  unlessBlocked(() => sessionStorage.removeItem(JOURNAL));
}

/** Finishes the write that a reload cut short. A store that fails is reported when it is read. */
export async function replayJournal(): Promise<void> {
  const work = unlessBlocked(() => {
    const [id, record] = JSON.parse(sessionStorage.getItem(JOURNAL) ?? '[]');
    return readRecord(String(id), record);
  });
  if (work && isReadable(work)) await putWork(work).catch(() => undefined);
  clearJournal();
}
