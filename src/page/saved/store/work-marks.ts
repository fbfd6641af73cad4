// A tab leaves a mark while it works, and takes it away when it is done or is closed. A mark whose
// tab is gone shows a death. Marks are in `localStorage`, which is written before the work starts.
import { hold, isHeld } from './presence';
import { newKey } from './saved-work';
import { unlessBlocked } from './web-storage';

const PREFIX = 'warpline.working.';
const OWN_MARK = PREFIX + newKey();

let isPresent = false;
let marked: string | null = null;

/** Names the work under way, or with null says that there is none. */
export function markWork(work: string | null): void {
  if (!isPresent) hold(OWN_MARK);
  isPresent = true;
  if (work === marked) return;
  marked = work;
  unlessBlocked(() =>
    work === null ? localStorage.removeItem(OWN_MARK) : localStorage.setItem(OWN_MARK, work),
  );
}

function allMarks(): string[] {
  return (
    unlessBlocked(() => Object.keys(localStorage).filter((key) => key.startsWith(PREFIX))) ?? []
  );
}

/** The marks of the tabs that died in the middle of this work. */
export async function deathsDuring(work: string): Promise<string[]> {
  const isOfWork = (mark: string): boolean => localStorage.getItem(mark) === work;
  const marks = allMarks().filter((mark) => mark !== OWN_MARK && isOfWork(mark));
  const areAlive = await Promise.all(marks.map(isHeld));
  // Looked up again, since a tab may have closed in good order meanwhile.
  return marks.filter((mark, index) => !areAlive[index] && isOfWork(mark));
}

export function removeMarks(marks: readonly string[] = allMarks()): void {
  for (const mark of marks) localStorage.removeItem(mark);
}
