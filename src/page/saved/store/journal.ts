// A reload drops the writes that IndexedDB has not finished. So a record first goes to the tab's
// `sessionStorage`, which is written at once, and stays there until the store has it.
import { isReadable, putRecord, readRecord, toStored, type SavedRecord } from './records';
import type { TabStorage } from './tab-storage';

const JOURNAL = 'warpline.unwritten';

/** With null, says that the store has everything. */
export function writeJournal({ own }: TabStorage, record: SavedRecord | null): void {
  own.set(JOURNAL, record ? JSON.stringify([record.id, toStored(record)]) : undefined);
}

/** Finishes the write that a reload cut short. */
export async function replayJournal(storage: TabStorage): Promise<void> {
  try {
    const [id, stored] = JSON.parse(storage.own.get(JOURNAL) ?? '[]');
    const record = readRecord(String(id), stored);
    if (isReadable(record)) await putRecord(storage.database, record);
  } catch {
    // A store that fails is reported when it is read.
  }
  writeJournal(storage, null);
}
