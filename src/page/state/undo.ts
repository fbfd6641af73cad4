import { announce } from './files';
import { read, setFiles } from './reading';
import { workspaceOf, type OpenFile } from './state';
import type { Workbench } from './workbench';

function isSameReading(a: OpenFile, b: OpenFile): boolean {
  return (['name', 'blob', 'settings', 'closedTables'] as const).every((key) => a[key] === b[key]);
}

/** Reads those that are not open. Nothing changes unless all of them can be read. */
async function bringBack(workbench: Workbench, wanted: readonly OpenFile[]): Promise<void> {
  const { files } = workbench.state;
  const staying = wanted.map((file) => files.find((open) => isSameReading(open, file)));
  const leaving = files.filter((open) => !staying.includes(open));
  if (leaving.length === 0 && files.length === wanted.length) return;
  const fresh: OpenFile[] = [];
  try {
    for (const [index, file] of wanted.entries()) {
      if (staying[index]) continue;
      const { firstSerial } = file;
      fresh.push((staying[index] = { ...(await read(workbench, file, leaving)), firstSerial }));
    }
  } catch (error) {
    for (const { id } of fresh) workbench.engine.tell('close', { fileId: id });
    throw error;
  }
  setFiles(
    workbench,
    staying.filter((file) => file !== undefined),
  );
  workbench.dismiss(({ topic }) => topic === 'refitted' || topic === 'renamed');
  for (const file of fresh) announce(workbench, file);
}

function travel(workbench: Workbench, from: 'past' | 'future', to: 'past' | 'future'): void {
  if (workbench.state[from].length + workbench.state.fileTasks === 0) return;
  void workbench.changeFiles(async () => {
    const before = workbench.state;
    const step = before[from].at(-1);
    if (!step) return;
    await bringBack(workbench, step.files);
    if (!workbench.wasTypedMeanwhile) workbench.set({ query: step.query, view: step.view });
    workbench.set({
      [from]: before[from].slice(0, -1),
      [to]: [...before[to], workspaceOf(before)],
      gesture: null,
    });
  });
}

export function undo(workbench: Workbench): void {
  travel(workbench, 'past', 'future');
}

export function redo(workbench: Workbench): void {
  travel(workbench, 'future', 'past');
}
